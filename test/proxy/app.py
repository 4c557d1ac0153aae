"""An app that is not Node. It answers every method and path with what it received, and prints its URL."""
import json
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

HEADERS = {
    "/ward": {"X-Subject": "Patient/31, Patient/32", "X-User": "nurse-nia"},
    "/notes/5": {"X-Subject": "Patient/33"},
}


class App(BaseHTTPRequestHandler):
    def answer(self):
        sent = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        headers = {name.lower(): value for name, value in self.headers.items()}
        body = json.dumps({"path": self.path, "headers": headers, "body": sent}).encode()
        self.send_response(int(self.headers.get("X-Status", 200)))
        for name, value in HEADERS.get(self.path, {}).items():
            self.send_header(name, value)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(body)

    do_GET = do_HEAD = do_POST = do_PUT = do_DELETE = do_OPTIONS = answer

    def log_message(self, *_):
        pass


server = ThreadingHTTPServer(("127.0.0.1", 0), App)
print(f"http://127.0.0.1:{server.server_port}", flush=True)
server.serve_forever()
