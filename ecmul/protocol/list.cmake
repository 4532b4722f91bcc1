# Which curves have each protocol. A new one joins here, with its header and the class that holds
# its table. The pattern is for the line of a parameter file that declares the curve.
sternmul_protocol(ecdsa Ecdsa EXCEPT "PairingG[12]<| Edwards25519 ")
sternmul_protocol(bip340 Bip340 ONLY "struct Secp256k1 ")
sternmul_protocol(ed25519 Ed25519 ONLY "struct Edwards25519 ")
sternmul_protocol(ed25519_signing Ed25519Signing ONLY "struct Edwards25519 ")
sternmul_protocol(x25519 X25519 ONLY "struct Edwards25519 ")
sternmul_protocol(ristretto_derivation RistrettoDerivation ONLY "struct Ristretto255 ")
