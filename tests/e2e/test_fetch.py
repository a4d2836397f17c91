"""--fetch and `gmlconf schemas`, against a server of the test's own on loopback."""

import gzip
import http.server
import re
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor

from schema_samples import IMPORT_GML, document, feature, schema, sources
from support import GML, ROOT, Case, collection, findings
from test_inputs import zipped

ALLOW = ("--allow-host", "127.0.0.1")
COUNT = schema('<simpleType name="Count"><restriction base="int"/></simpleType>', "urn:u", "")
SITE = schema(
    feature("Site", '<element name="n" type="u:Count"/>'),
    imports=IMPORT_GML + '<import namespace="urn:u" schemaLocation="../base/u.xsd"/>',
)
SCHEMAS = {"/v1/site/t.xsd": SITE, "/v1/base/u.xsd": COUNT}


class Handler(http.server.BaseHTTPRequestHandler):
    """An answer is a body, a (status, headers, body), a function, or a list of them in turn."""

    def do_GET(self):
        self.server.asked.append(self.path)
        answer = self.server.answers.get(self.path) or self.server.otherwise(self.path)
        if isinstance(answer, list):
            answer = answer.pop(0)
        if callable(answer):
            return answer()
        status, headers, body = answer if isinstance(answer, tuple) else (200, {}, answer)
        body = body.encode() if isinstance(body, str) else body
        self.send_response(status)
        for name, value in {"Content-Length": len(body), **headers}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


def redirect(target):
    return 302, {"Location": target}, ""


class Served(Case):
    def setUp(self):
        super().setUp()
        self.server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.server.answers, self.server.asked = dict(SCHEMAS), []
        self.server.otherwise = lambda path: (404, {}, "<html>no</html>")
        threading.Thread(target=self.server.serve_forever, args=(0.01,), daemon=True).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        self.origin = f"http://127.0.0.1:{self.server.server_port}"

    def checked(self, url, *arguments, **options):
        return self.check(document("<t:n>x</t:n>", hints=f"urn:t {url}"), *arguments, **options)

    def stored(self):
        return sorted(path.name for path in self.store.rglob("*") if path.is_file())

    def assert_fetches(self, url, *arguments, **options):
        """It is fetched once, and then serves offline."""
        fetched = self.checked(url, "--fetch", *arguments, **options)
        self.assertEqual(
            (findings(fetched), sources(fetched)["urn:t"]), (["xsd-invalid@2"], "fetched")
        )
        self.server.asked.clear()
        offline = self.checked(url)
        self.assertEqual(
            (findings(offline), sources(offline)["urn:t"]), (["xsd-invalid@2"], "store")
        )
        self.assertEqual(self.server.asked, [])

    def assert_unavailable(self, url, cause, *arguments, **options):
        reported = self.checked(url, *arguments, **options)
        self.assertEqual((reported["result"], self.stored()), ("incomplete", []))
        self.assertIn(cause, reported["findings"][0]["message"])


class Fetching(Served):
    def test_a_schema_and_its_imports(self):
        self.assert_fetches(f"{self.origin}/v1/site/t.xsd", *ALLOW)

    def test_nothing_is_asked_for_without_fetch(self):
        self.assert_unavailable(f"{self.origin}/v1/site/t.xsd", "not in the store", *ALLOW)
        self.assertEqual(self.server.asked, [])

    def test_imports_are_relative_to_the_end_of_a_redirect(self):
        self.server.answers["/latest"] = redirect("/v1/site/t.xsd")
        self.assert_fetches(f"{self.origin}/latest", *ALLOW)

    def test_a_long_describe_feature_type_url(self):
        path = "/v1/site/wfs?request=DescribeFeatureType&typeNames=" + ",".join(["t:Site"] * 90)
        self.server.answers[path] = (
            200,
            {"Content-Encoding": "gzip"},
            gzip.compress(SITE.encode()),
        )
        self.assert_fetches(self.origin + path.replace("&", "&amp;"), *ALLOW)

    def test_a_passing_fault_is_tried_again(self):
        self.server.answers["/v1/site/t.xsd"] = [
            (503, {}, ""),
            (200, {"Content-Length": 99999}, SITE),
            SITE,
        ]
        self.assert_fetches(f"{self.origin}/v1/site/t.xsd", *ALLOW)

    def test_error_pages_are_never_stored(self):
        self.server.answers.update(
            {
                "/page": "<html><body>Log in</body></html>",
                "/soup": "<html><br>",
                "/loop": redirect("/loop"),
            }
        )
        for path, cause in [
            ("/page", "root element is html"),
            ("/soup", "HTML page"),
            ("/gone", "404"),
            ("/loop", "redirects more"),
        ]:
            self.assert_unavailable(self.origin + path, cause, "--fetch", *ALLOW)
        self.assertEqual(self.server.asked.count("/gone"), 1)

    def test_a_store_that_cannot_be_written_is_a_failed_write(self):
        store = {"GMLCONF_STORE": str(self.folder / "app.xsd/store")}
        reported = self.checked(f"{self.origin}/v1/site/t.xsd", "--fetch", *ALLOW, env=store)
        self.assertEqual(reported["result"], "unreadable")
        self.assertIn("app.xsd/store", reported["error"])

    def test_size_and_time_limits(self):
        released = threading.Event()
        self.addCleanup(released.set)
        self.server.answers["/huge"] = (
            200,
            {"Content-Encoding": "gzip"},
            gzip.compress(b" " * (65 << 20), 1),
        )
        self.server.answers["/slow"] = released.wait
        self.assert_unavailable(f"{self.origin}/huge", "limit of 64 MB", "--fetch", *ALLOW)
        self.assert_unavailable(
            f"{self.origin}/slow", "Timeout", "--fetch", *ALLOW, env={"GMLCONF_FETCH_SECONDS": "1"}
        )

    def test_loopback_is_refused_unless_named(self):
        port = self.server.server_port
        for host in ("127.0.0.1", "localhost", "0x7f.1", "[::ffff:127.0.0.1]"):
            self.assert_unavailable(
                f"http://{host}:{port}/v1/site/t.xsd", "--allow-host", "--fetch"
            )
        self.assert_unavailable(
            f"{self.origin}/v1/site/t.xsd", "--allow-host", "--fetch", "--allow-host", "127.0.0.1:1"
        )
        self.assertEqual(self.server.asked, [])
        self.assert_fetches(f"{self.origin}/v1/site/t.xsd", "--allow-host", f"127.0.0.1:{port}")

    def test_a_redirect_is_judged_by_its_own_host_and_scheme(self):
        self.server.answers["/away"] = redirect(
            f"http://localhost:{self.server.server_port}/v1/site/t.xsd"
        )
        self.server.answers["/file"] = redirect((self.folder / "app.xsd").as_uri())
        self.assert_unavailable(f"{self.origin}/away", "--allow-host localhost", "--fetch", *ALLOW)
        self.assert_unavailable(f"{self.origin}/file", "no valid http", "--fetch", *ALLOW)
        self.assertEqual(self.server.asked, ["/away", "/file"])

    def test_through_a_proxy(self):
        proxy = {"http_proxy": self.origin}
        self.assert_unavailable(
            f"{self.origin}/v1/site/t.xsd", "--allow-host", "--fetch", env=proxy
        )
        self.server.answers = {
            f"http://schemas.example{path}": body for path, body in SCHEMAS.items()
        }
        self.assert_fetches("http://schemas.example/v1/site/t.xsd", env=proxy)

    def test_parallel_runs_share_a_store(self):
        self.write("a.gml", document("<t:n>1</t:n>", hints=f"urn:t {self.origin}/v1/site/t.xsd"))
        with ThreadPoolExecutor(6) as pool:
            results = list(
                pool.map(
                    lambda _: self.report("--fetch", *ALLOW, "a.gml", "a.gml")["result"], range(6)
                )
            )
        self.assertEqual((results, self.stored()), (["conforms"] * 6, ["t.xsd", "u.xsd"]))


class Command(Served):
    def listed(self):
        return re.findall(r"(?m)^store +(.*)$", self.gmlconf("schemas", "list").stdout)

    def test_fetch_takes_urls_documents_and_schemas(self):
        url = f"{self.origin}/v1/site/t.xsd"
        self.write("a.gml", document(hints=f"urn:t {url}"))
        self.write(
            "own.xsd", schema("", "urn:own", f'<import namespace="urn:t" schemaLocation="{url}"/>')
        )
        for number, name in enumerate([url, "a.gml", "own.xsd"]):
            self.store = self.store.with_name(f"store{number}")
            done = self.gmlconf("schemas", "fetch", *ALLOW, name)
            self.assertEqual(
                (done.returncode, self.listed()),
                (0, [f"{self.origin}/v1/base/u.xsd", url]),
                done.stderr,
            )

    def test_fetch_fails_when_a_needed_import_is_missing(self):
        del self.server.answers["/v1/base/u.xsd"]
        done = self.gmlconf("schemas", "fetch", *ALLOW, f"{self.origin}/v1/site/t.xsd")
        self.assertEqual(done.returncode, 2)
        self.assertRegex(done.stderr, r"u\.xsd, named by .*t\.xsd: .* 404")

    def test_the_official_files_are_stored_all_or_none(self):
        self.gmlconf("schemas", "export", "site")

        def official(url):
            path = self.folder / "site" / url.removeprefix("http://")
            return path.read_text() if path.exists() else schema("", f"urn:{path.stem}", "")

        self.server.otherwise = official
        self.server.answers["http://schemas.opengis.net/gml/3.3/tin.xsd"] = [
            (404, {}, ""),
            official("schemas.opengis.net/gml/3.3/tin.xsd"),
        ]
        proxy = {"http_proxy": self.origin}
        self.assertEqual(
            (self.gmlconf("schemas", "fetch", env=proxy).returncode, self.stored()), (2, [])
        )
        self.assertEqual(self.gmlconf("schemas", "fetch", env=proxy).returncode, 0)
        self.assertIn("http://schemas.opengis.net/infragml/part4/1.0/road.xsd", self.listed())
        self.assertEqual(sources(self.check(collection("")))[GML], "store")

    def test_import_tells_addresses_from_the_layout(self):
        self.write(
            "ogc.zip",
            zipped(
                {
                    "SCHEMAS/gml/9/a.xsd": COUNT,
                    "SCHEMAS/wfs/b.xsd": COUNT,
                    "SCHEMAS/wfs/c.xsd": "<html/>",
                }
            ),
        )
        self.write("mirror/schemas.example/d.xsd", COUNT)
        self.write("www.schemas.example/e.xsd", COUNT)
        done = self.gmlconf("schemas", "import", "ogc.zip", "mirror", "www.schemas.example/")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("c.xsd is left out", done.stderr)
        expected = [
            "schemas.example/d.xsd",
            "schemas.opengis.net/gml/9/a.xsd",
            "schemas.opengis.net/wfs/b.xsd",
            "www.schemas.example/e.xsd",
        ]
        self.assertEqual(self.listed(), [f"http://{name}" for name in expected])

    def test_import_asks_for_a_base_when_nothing_tells(self):
        for path, body in SCHEMAS.items():
            self.write(f"copy{path}", body)
        refused = self.gmlconf("schemas", "import", "copy")
        self.assertEqual(refused.returncode, 2)
        self.assertIn("--base", refused.stderr)
        self.gmlconf("schemas", "import", "--base", "https://schemas.example", "copy")
        self.assertEqual(
            findings(self.checked("http://schemas.example/v1/site/t.xsd")), ["xsd-invalid@2"]
        )

    def test_a_store_of_the_first_layout_opens_and_imports(self):
        released = ROOT / "tests/e2e/store-1"
        self.gmlconf("schemas", "import", released)
        for store, url in [
            (released, "latest"),
            (released, "wfs?type=t:Site"),
            (self.store, "wfs?type=t:Site"),
        ]:
            reported = self.checked(
                f"https://schemas.example/{url}", env={"GMLCONF_STORE": str(store)}
            )
            self.assertEqual(findings(reported), ["xsd-invalid@2"])

    def test_the_export_serves_xmllint(self):
        self.assertEqual(self.gmlconf("schemas", "export", "out/xsd").returncode, 0)
        for content, status in [("", 0), ("<app:point><gml:Point/></app:point>", 3)]:
            self.write("a.gml", collection(content))
            done = subprocess.run(
                ["xmllint", "--nonet", "--noout", "--schema", "app.xsd", "a.gml"],
                cwd=self.folder,
                env=self.environment(XML_CATALOG_FILES="out/xsd/catalog.xml"),
                capture_output=True,
            )
            self.assertEqual(done.returncode, status, done.stderr)
