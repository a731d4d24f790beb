"""Serves one site on a free loopback port, until its input closes."""

import os
import sys
import threading

import frappe.app
from werkzeug.middleware.shared_data import SharedDataMiddleware
from werkzeug.serving import make_server

frappe.app._site = sys.argv[1]
frappe.app._sites_path = "."
application = SharedDataMiddleware(frappe.app.application, {"/assets": os.path.abspath("assets")})
server = make_server("127.0.0.1", 0, application, threaded=True)
threading.Thread(target=server.serve_forever, daemon=True).start()
os.write(3, f"{server.server_port}\n".encode())
sys.stdin.read()
os._exit(0)
