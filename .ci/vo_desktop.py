"""A desktop of real VO programs in a scratch folder, and a SAMP client to question them."""

import io
import os
import queue
import socket
import subprocess
import time
import urllib.request
from collections import defaultdict
from pathlib import Path

from astropy import samp
from astropy.io import votable

PATIENCE_S = 90
LOAD = "table.load.votable"


def wait_for(what, probe):
    """Polls until the probe gives something true, and returns that."""
    end = time.monotonic() + PATIENCE_S
    while not (found := probe()):
        if time.monotonic() > end:
            raise AssertionError(f"gave up waiting for {what}")
        time.sleep(0.1)
    return found


def fetch(url):
    with urllib.request.urlopen(url, timeout=PATIENCE_S) as answer:
        return answer.read()


def parse(content):
    return votable.parse_single_table(io.BytesIO(content))


class Desktop:
    """Gives every program the same display, home folder and hub, all of them private."""

    def __init__(self, work):
        if [name for _, name in socket.if_nameindex() if is_up(name)] != ["lo"]:
            raise SystemExit("Run .ci/vo, which allows no network but loopback.")
        self.work = Path(work)
        self.lockfile = self.work / ".samp"  # Aladin looks in the home folder, whatever SAMP_HUB says.
        for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
            del os.environ[name]
        os.environ.update(
            HOME=str(work),
            XDG_CACHE_HOME=str(self.work / "cache"),
            SAMP_HUB=f"std-lockurl:{self.lockfile.as_uri()}",
            JAVA_TOOL_OPTIONS=f"-Djsamp.localhost=127.0.0.1 -Duser.home={work} -Djava.io.tmpdir={work}"
            " -XX:-UsePerfData",
        )
        samp.conf.use_internet = False

    def start_display(self):
        # The abstract socket belongs to this network namespace, so no other display can clash.
        read, write = os.pipe()
        self.start("Xvfb", "-displayfd", write, "-screen", "0", "1400x1000x24",
                   "-nolisten", "tcp", "-nolisten", "unix", pass_fds=[write])
        os.close(write)
        with os.fdopen(read) as number:
            os.environ["DISPLAY"] = ":" + str(int(number.readline()))

    def start(self, *command, **options):
        with open(self.work / f"{Path(command[0]).name}.log", "a") as log:
            return subprocess.Popen([str(word) for word in command], cwd=self.work, stdout=log,
                                    stderr=log, stdin=subprocess.DEVNULL, **options)

    def run(self, *command):
        """Runs a command to its end, and returns all that it printed."""
        done = subprocess.run([str(word) for word in command], cwd=self.work, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, timeout=3 * PATIENCE_S)
        lines = [line for line in done.stdout.splitlines() if "JAVA_TOOL_OPTIONS" not in line]
        assert done.returncode == 0, f"{command} ended with {done.returncode}:\n{done.stdout}"
        return "\n".join(lines)

    def print_logs(self):
        for log in sorted(self.work.glob("*.log")):
            print(f"--- {log.name}", *log.read_text(errors="replace").splitlines()[-30:], sep="\n")


def is_up(interface):
    return "UP" in subprocess.check_output(["ip", "-o", "link", "show", interface], text=True)


class Script:
    """An astropy.samp client that keeps the messages it is sent."""

    def __init__(self, *mtypes):
        self.client = samp.SAMPIntegratedClient(name="astropy", addr="127.0.0.1")
        self.inbox = defaultdict(queue.Queue)
        wait_for("a hub", self._connect)
        for mtype in mtypes:
            self.client.bind_receive_message(mtype, self._receive)

    def _connect(self):
        try:
            self.client.connect()
        except (samp.SAMPHubError, samp.SAMPProxyError, OSError, KeyError, ValueError):
            return False  # The lockfile is missing or half written.
        return True

    def _receive(self, key, sender, message_id, mtype, parameters, extra):
        if mtype == LOAD:
            parameters["content"] = fetch(parameters["url"])  # The URL may end with the reply.
        self.inbox[mtype].put(parameters)
        if message_id is not None:
            self.client.reply(message_id, {"samp.status": "samp.ok", "samp.result": {}})

    def next(self, mtype):
        try:
            return self.inbox[mtype].get(timeout=PATIENCE_S)
        except queue.Empty:
            raise AssertionError(f"no {mtype} arrived") from None

    def find(self, name):
        """The id of a program, once it has declared that it takes tables."""
        def probe():
            return [each for each in self.client.get_subscribed_clients(LOAD)
                    if self.client.get_metadata(each).get("samp.name") == name]
        return wait_for(name, probe)[0]

    def ask(self, name, mtype, parameters, timeout_s=PATIENCE_S):
        """The result of a call; None after an error or no answer."""
        message = {"samp.mtype": mtype, "samp.params": parameters}
        try:
            self.last_reply = self.client.call_and_wait(self.find(name), message, str(timeout_s))
        except samp.SAMPProxyError as failure:
            self.last_reply = {"samp.status": str(failure)}
        return self.last_reply["samp.result"] if self.last_reply["samp.status"] == "samp.ok" else None

    def call(self, name, mtype, parameters):
        result = self.ask(name, mtype, parameters)
        assert result is not None, f"{name} refused {mtype}: {self.last_reply}"
        return result

    def topcat_table(self, number):
        """TOPCAT's table of that number, from 1, as TOPCAT shows it."""
        def probe():
            return self.ask("topcat", "table.get.stil", {"format": "votable", "index": str(number)})
        return parse(fetch(wait_for(f"table {number} in TOPCAT", probe)["url"]))

    def aladin_status(self, plane):
        result = self.ask("Aladin", "script.aladin.send", {"script": f'status "{plane}"'}, 3)
        return (result or {}).get("script.result", "")
