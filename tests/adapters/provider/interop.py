#!/usr/bin/env python3
"""Stock programs with the provider, against the same programs without it.

The two differ only in OPENSSL_CONF. Every server is started here, on the loopback address.
"""

import collections
import contextlib
import ctypes
import functools
import os
import pathlib
import re
import shutil
import socket
import subprocess
import tempfile
import time
import unittest

OUR_CURVES = ["P-256", "P-384", "P-521", "secp256k1", "brainpoolP256r1", "brainpoolP384r1",
              "brainpoolP512r1"]
OTHER_CURVES = ["P-224", "sect233k1"]
OURS, STOCK = "ours.cnf", "stock.cnf"
BOTH_WAYS = [(OURS, STOCK), (STOCK, OURS)]


@functools.cache
def is_portable():
    environment = dict(os.environ, OPENSSL_CONF=os.environ["STERNMUL_CONFIGURATION"])
    return "build info: portable" in subprocess.check_output(
        "openssl list -providers -verbose".split(), env=environment, text=True)


@functools.cache
def default_group():
    version = subprocess.check_output(["openssl", "version"], text=True).split()[1]
    return "X25519MLKEM768" if [int(part) for part in version.split(".")[:2]] >= [3, 5] else "X25519"


@functools.cache
def is_tls_group(curve):
    """OpenSSL 4 leaves out the curves that RFC 8422 deprecates."""
    command = ["openssl", "list", "-tls-groups", "-tls1_2", "-all-tls-groups"]
    listing = subprocess.run(command, capture_output=True, text=True)
    # An OpenSSL that cannot list its groups has them all.
    return listing.returncode != 0 or curve in listing.stdout.strip().split(":")


def done_by_us(curve, kinds):
    """Those kinds of work on one of our curves that the provider does not leave to OpenSSL."""
    left = ["x25519-derive"] + (["ecdh", "ecdsa-verify"] if curve == "P-256" else [])
    return [kind for kind in kinds if kind not in left or not is_portable()]


def adopt_orphans():
    """A server's children may outlive it, and write their reports as they exit."""
    pr_set_child_subreaper = 36
    libc = ctypes.CDLL(None, use_errno=True)
    if libc.prctl(pr_set_child_subreaper, *map(ctypes.c_ulong, [1, 0, 0, 0])) != 0:
        raise OSError(ctypes.get_errno(), "cannot adopt orphans")


def wait_for_descendants():
    deadline = time.monotonic() + 60
    with contextlib.suppress(ChildProcessError):
        while time.monotonic() < deadline:
            if os.waitpid(-1, os.WNOHANG)[0] == 0:
                time.sleep(0.01)
        raise TimeoutError("a process that the test started is still running")


class Interop(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        adopt_orphans()
        self.addCleanup(wait_for_descendants)
        self.folder = pathlib.Path(scratch.name)
        self.report = self.folder / "report"
        self.example = pathlib.Path(os.environ["STERNMUL_CONFIGURATION"]).read_text()
        self.configure(self.example)
        self.environment = {name: value for name, value in os.environ.items()
                            if not name.lower().endswith("_proxy")}
        (self.folder / STOCK).write_text("")
        (self.folder / "message").write_text("a message\n")

    def configure(self, text):
        (self.folder / OURS).write_text(f"{text}report = {self.report}\n")

    def prefer(self, properties):
        self.configure(re.sub(r"(?m)^(default_properties = ).*", rf"\1{properties}", self.example))

    def start(self, side, command, **options):
        environment = dict(self.environment, OPENSSL_CONF=str(self.folder / side))
        options.setdefault("stderr", subprocess.STDOUT)
        return subprocess.Popen(command.split(), cwd=self.folder, env=environment, text=True,
                                stdin=subprocess.PIPE, stdout=subprocess.PIPE, errors="replace",
                                **options)

    def finish(self, process, text="", succeeds=True):
        try:
            output, _ = process.communicate(text, timeout=100)
        finally:
            process.kill()
        self.assertEqual(process.returncode == 0, succeeds, f"{process.args}\n{output}")
        return output

    def openssl(self, side, arguments, **options):
        return self.finish(self.start(side, "openssl " + arguments), **options)

    def work(self):
        """What the provider has done since the last call."""
        done = collections.Counter()
        for name, count in re.findall(r"(\S+)=(\d+)", self.report.read_text()):
            done[name] += int(count)
        del done["pid"], done["prepared-verify"]
        self.report.unlink()
        return +done

    def assert_did(self, *kinds):
        self.assertEqual(sorted(self.work()), sorted(kinds))

    def make_key(self, side, name, curve, options=""):
        kind = curve if "25519" in curve else f"EC -pkeyopt ec_paramgen_curve:{curve}"
        self.openssl(side, f"genpkey -algorithm {kind} {options} -out {name}.key")
        self.openssl(side, f"pkey -in {name}.key -check -pubout -out {name}.pub")

    def make_certificate(self, side, name, curve, issuer=None):
        self.make_key(side, name, curve)
        role = (f"-CA {issuer}.pem -CAkey {issuer}.key -addext subjectAltName=IP:127.0.0.1"
                if issuer else "-addext basicConstraints=critical,CA:TRUE")
        self.openssl(side, f"req -x509 -key {name}.key -subj /CN={name} {role} -out {name}.pem")


class Commands(Interop):
    def check_signature(self, signer, verifier):
        self.openssl(signer, "dgst -sha384 -sign a.key -out signature message")
        self.openssl(verifier, "dgst -sha384 -verify a.pub -signature signature message")

    def test_genpkey_dgst_and_pkeyutl(self):
        for curve in OUR_CURVES + OTHER_CURVES:
            with self.subTest(curve):
                self.make_key(OURS, "a", curve)
                self.make_key(STOCK, "b", curve)
                for signer, verifier in BOTH_WAYS:
                    self.check_signature(signer, verifier)
                self.openssl(OURS, "dgst -sha384 -verify b.pub -signature signature message",
                             succeeds=False)
                self.openssl(OURS, "pkeyutl -derive -inkey a.key -peerkey b.pub -out ab")
                self.openssl(STOCK, "pkeyutl -derive -inkey b.key -peerkey a.pub -out ba")
                self.assertEqual(*[(self.folder / name).read_bytes() for name in ["ab", "ba"]])
                expected = {"keygen": 1, "ecdsa-sign": 1, "ecdsa-verify": 2, "ecdh": 1}
                kinds = done_by_us(curve, expected) if curve in OUR_CURVES else []
                self.assertEqual(self.work(), {kind: expected[kind] for kind in kinds})

    def test_explicit_parameters_and_compressed_keys(self):
        for form in ["-ec_param_enc explicit", "-ec_conv_form compressed"]:
            with self.subTest(form):
                self.make_key(STOCK, "b", "P-256")
                self.openssl(OURS, f"pkey -in b.key {form} -out a.key")
                self.openssl(OURS, f"pkey -in b.key {form} -pubout -out a.pub")
                for signer, verifier in BOTH_WAYS:
                    self.check_signature(signer, verifier)
                self.assert_did(*done_by_us("P-256", ["ecdsa-sign", "ecdsa-verify"]))
        self.make_key(OURS, "a", "P-384", "-pkeyopt ec_param_enc:explicit")
        self.assertIn("Generator", self.openssl(STOCK, "pkey -in a.key -text -noout"))

    def test_pkeyutl_signatures(self):
        for curve, options, work in [("P-521", "", ["keygen", "ecdsa-sign", "ecdsa-verify"]),
                                     ("Ed25519", "-rawin", ["ed25519-keygen", "ed25519-sign",
                                                            "ed25519-verify"])]:
            self.make_key(OURS, "a", curve)
            for signer, verifier in BOTH_WAYS:
                self.openssl(signer, f"pkeyutl -sign {options} -inkey a.key -in message -out s")
                self.openssl(verifier,
                             f"pkeyutl -verify {options} -pubin -inkey a.pub -in message -sigfile s")
            self.assert_did(*work)

    def test_req_and_verify(self):
        for curve, kind in [("P-384", "ecdsa"), ("Ed25519", "ed25519")]:
            for issuer, verifier in BOTH_WAYS:
                self.make_certificate(issuer, "ca", curve)
                self.openssl(verifier, "req -newkey ec -pkeyopt group:P-521 -noenc -subj /CN=leaf"
                                       " -keyout leaf.key -out leaf.csr")
                self.openssl(issuer, "x509 -req -in leaf.csr -CA ca.pem -CAkey ca.key -out leaf.pem")
                self.openssl(verifier, "verify -check_ss_sig -CAfile ca.pem leaf.pem")
            own = ["ed25519-keygen", "ed25519-sign", "ed25519-verify"] if kind == "ed25519" else []
            self.assert_did("keygen", "ecdsa-sign", "ecdsa-verify", *own)

    def test_x509_adds_the_key_identifiers(self):
        self.make_certificate(OURS, "ca", "P-256")
        self.openssl(OURS, "req -newkey ed25519 -noenc -subj /CN=leaf -keyout leaf.key -out leaf.csr")
        text = self.openssl(OURS, "x509 -req -in leaf.csr -CA ca.pem -CAkey ca.key -noout -text")
        self.assertIn("Subject: CN", text)
        # Before OpenSSL 3.2 it writes a certificate of version 1.
        for identifier in ["Subject Key Identifier", "Authority Key Identifier"]:
            self.assertEqual(identifier in text, "Version: 3" in text, text)

    def test_raw_keys_give_the_same_files(self):
        commands = ["pkey -in a.key", "pkey -in a.key -outform DER", "pkey -in a.key -text",
                    "pkey -in a.key -pubout -outform DER", "pkey -pubin -in a.pub -text_pub"]
        for curve, use, work in [
                ("X25519", "pkeyutl -derive -inkey a.key -peerkey b.pub", "x25519-derive"),
                ("Ed25519", "pkeyutl -sign -rawin -inkey a.key -in message", "ed25519-sign")]:
            self.make_key(OURS, "a", curve)
            self.make_key(STOCK, "b", curve)
            for command in [*commands, use]:
                for side in [OURS, STOCK]:
                    self.openssl(side, f"{command} -out {side}.out")
                self.assertEqual(*[(self.folder / f"{side}.out").read_bytes()
                                   for side in [OURS, STOCK]], command)
            self.assert_did(*done_by_us(curve, [f"{curve.lower()}-keygen", work]))

    def test_the_report_adds_a_newer_count_only_when_it_is_not_zero(self):
        self.make_key(OURS, "a", "X25519")
        usual = "keygen=0 ecdh=0 ecdsa-sign=0 ecdsa-verify=0 ed25519-verify=0 prepared-verify=0"
        self.assertEqual([line.partition(" ")[2] for line in self.report.read_text().splitlines()],
                         [f"{usual} x25519-keygen=1", usual])

    def test_cms(self):
        self.make_certificate(STOCK, "a", "brainpoolP384r1")
        for writer, reader in BOTH_WAYS:
            self.openssl(writer, "cms -sign -signer a.pem -inkey a.key -in message -out signed")
            self.assertIn("a message", self.openssl(reader, "cms -verify -CAfile a.pem -in signed"))
            self.openssl(writer, "cms -encrypt -aes128 -in message -out sealed a.pem")
            self.assertIn("a message", self.openssl(reader, "cms -decrypt -inkey a.key -in sealed"))
        self.assertEqual(self.work(), {"keygen": 1, "ecdsa-sign": 1, "ecdsa-verify": 1, "ecdh": 2})

    def test_speed(self):
        output = self.openssl(OURS, "speed -elapsed -seconds 1 ecdsap384 ecdhp384")
        self.assertNotIn("failure", output)
        done = self.work()
        self.assertGreater(min(done["ecdsa-sign"], done["ecdsa-verify"], done["ecdh"]), 10)

    def test_speed_in_async_jobs(self):
        output = self.openssl(OURS, "speed -elapsed -seconds 1 -async_jobs 2 ecdsap521")
        self.assertNotIn("failure", output)

    def test_bad_settings_are_named(self):
        for value in ["much", "-1", "1.5", "9" * 30]:
            (self.folder / OURS).write_text(f"{self.example}table_memory = {value}\n")
            output = self.start(OURS, "openssl list -providers").communicate()[0]
            self.assertIn(f"table_memory must be a whole number of MiB, not '{value}'", output)
            self.assertNotIn("name: sternmul", output)

    def test_a_report_that_cannot_be_written_is_named(self):
        self.report.mkdir()
        self.assertIn("cannot write the report", self.openssl(OURS, "list -providers"))


class OtherMajorVersion(Interop):
    """The module was built for another major version than that of the openssl command."""

    def test_the_module_names_the_cause_and_does_not_load(self):
        version = self.openssl(STOCK, "version").split()[1]
        cause = rf"built for OpenSSL \d+, and the program runs OpenSSL {re.escape(version)}"
        output = self.start(OURS, "openssl list -providers").communicate()[0]
        self.assertRegex(output, f"sternmul: not loaded: .*{cause}")
        self.assertNotIn("name: sternmul", output)
        output = self.openssl(STOCK, "genpkey -provider sternmul -algorithm X25519", succeeds=False)
        self.assertRegex(output, f":error:.*{cause}")

    def test_async_jobs_go_on_without_it(self):
        self.openssl(OURS, "speed -seconds 1 -async_jobs 2 ecdsap521")
        self.assertFalse(self.report.exists())


class Tls(Interop):
    def handshake(self, server_side, client_side, options):
        """Both ends present a certificate and verify the other's."""
        common = f"-cert leaf.pem -key leaf.key -CAfile ca.pem -verify_return_error {options}"
        server = self.start(server_side, f"openssl s_server -accept 127.0.0.1:0 -naccept 1 -www"
                                         f" -Verify 1 {common}")
        self.addCleanup(server.kill)
        address = next(line.split()[1] for line in server.stdout if line.startswith("ACCEPT"))
        page = self.openssl(client_side, f"s_client -connect {address} -ign_eof {common}",
                            text="GET / HTTP/1.0\r\n\r\n")
        self.assertIn("200 ok", page)
        self.finish(server)
        return page

    def check_both_ways(self, curve, options, work):
        if curve in ["secp256k1", "P-224"] and not is_tls_group(curve):
            with self.subTest(curve=curve):
                self.skipTest("this OpenSSL has no such group")
            return
        self.make_certificate(STOCK, "ca", curve)
        self.make_certificate(STOCK, "leaf", curve, issuer="ca")
        for server_side, client_side in BOTH_WAYS:
            with self.subTest(curve=curve, options=options, server=server_side):
                self.handshake(server_side, client_side, options)
                self.assert_did(*done_by_us(curve, work))

    def test_our_curves(self):
        work = ["keygen", "ecdh", "ecdsa-sign", "ecdsa-verify"]
        for curve in OUR_CURVES:
            self.check_both_ways(curve, f"-tls1_2 -groups {curve}", work)
        for curve in OUR_CURVES[:3]:
            self.check_both_ways(curve, f"-tls1_3 -groups {curve}", work)

    def test_other_groups_stay(self):
        self.check_both_ways("P-224", "-tls1_2 -groups P-224", [])
        self.check_both_ways("Ed25519", "-tls1_3 -groups X448", ["ed25519-sign", "ed25519-verify"])

    def test_x25519(self):
        work = ["x25519-keygen", "x25519-derive", "ed25519-sign", "ed25519-verify"]
        for version in ["-tls1_2", "-tls1_3"]:
            self.check_both_ways("Ed25519", f"{version} -groups X25519", work)

    def test_the_default_group_reaches_us(self):
        self.make_certificate(STOCK, "ca", "Ed25519")
        self.make_certificate(STOCK, "leaf", "Ed25519", issuer="ca")
        for server_side, client_side in BOTH_WAYS:
            page = self.handshake(server_side, client_side, "")
            self.assertRegex(page, rf"(Temp Key|TLS1.3 group): {default_group()}\b")
            work = self.work()
            self.assertGreater(work["x25519-keygen"], 0)
            self.assertEqual(work["x25519-derive"], 0 if is_portable() else 1)

    def test_the_groups_on_offer_stay(self):
        self.make_certificate(STOCK, "ca", "P-256")
        self.make_certificate(STOCK, "leaf", "P-256", issuer="ca")
        offers = [re.search("Supported groups: .*", self.handshake(STOCK, side, ""))[0]
                  for side in [OURS, STOCK]]
        self.assertEqual(*offers)


class Nginx(Interop):
    @contextlib.contextmanager
    def nginx(self, side, settings=""):
        """Yields the port. The socket is bound here and inherited, so nothing else can have it."""
        program = shutil.which("nginx", path=os.environ["PATH"] + ":/usr/sbin")
        self.assertIsNotNone(program, "nginx is not on the PATH; ./dev test provides it")
        with socket.create_server(("127.0.0.1", 0)) as listener:
            listener.setblocking(False)
            port = listener.getsockname()[1]
            temporary = " ".join(f"{module}_temp_path temp;" for module in
                                 ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"])
            (self.folder / "nginx.conf").write_text(f"""
                daemon off; pid nginx.pid; events {{}}
                http {{
                  access_log off; {temporary}
                  server {{
                    listen 127.0.0.1:{port} ssl; ssl_protocols TLSv1.2 TLSv1.3;
                    ssl_certificate leaf.pem; ssl_certificate_key leaf.key; {settings}
                    return 200 "served over $ssl_protocol with $ssl_curve";
                  }}
                }}""")
            # A worker that has given up root must still be able to report.
            self.folder.chmod(0o711)
            self.report.touch()
            self.report.chmod(0o666)
            server = self.start(side, f"env NGINX={listener.fileno()}; {program} -e stderr"
                                      f" -p {self.folder} -c nginx.conf",
                                pass_fds=[listener.fileno()])
            try:
                yield port
            finally:
                server.terminate()
                self.finish(server)

    def curl(self, side, port, options=""):
        return self.finish(self.start(side, f"curl -q -sS --cacert ca.pem {options} --max-time 60"
                                            f" https://127.0.0.1:{port}/"))

    def test_both_ends_reach_us_with_no_group_named(self):
        self.make_certificate(STOCK, "ca", "P-256")
        self.make_certificate(STOCK, "leaf", "P-256", issuer="ca")
        # An older nginx gives the hybrid group's number.
        group = {"X25519": "X25519", "X25519MLKEM768": "(X25519MLKEM768|0x11ec)"}[default_group()]
        exchange = ["x25519-keygen", "x25519-derive"]
        for server_side, client_side in [*BOTH_WAYS, (OURS, OURS)]:
            with self.nginx(server_side) as port:
                self.assertRegex(self.curl(client_side, port), f"TLSv1.3 with {group}$")
            self.assert_did(*done_by_us("P-256", exchange + ["ecdsa-sign"] * (server_side == OURS)
                                        + ["ecdsa-verify"] * (client_side == OURS)))

    def test_curl_fetches_from_nginx_on_p384(self):
        self.make_certificate(STOCK, "ca", "P-384")
        self.make_certificate(STOCK, "leaf", "P-384", issuer="ca")
        for server_side, client_side in BOTH_WAYS:
            with self.nginx(server_side, "ssl_ecdh_curve secp384r1;") as port:
                for version in ["1.2", "1.3"]:
                    self.assertEqual(self.curl(client_side, port, f"--tls-max {version}"),
                                     f"served over TLSv{version} with secp384r1")
            # A client first offers a share that this server does not take.
            own = ["ecdsa-sign"] if server_side == OURS else ["ecdsa-verify", "x25519-keygen"]
            self.assert_did("keygen", "ecdh", *own)


if __name__ == "__main__":
    unittest.main()
