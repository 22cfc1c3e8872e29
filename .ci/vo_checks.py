"""The checks that .ci/vo runs, in order. Each compares with a plain run of zebra fit."""

import os
import re
import sys
import time
import traceback
from pathlib import Path

import numpy as np
from astropy.table import Table

from vo_desktop import LOAD, PATIENCE_S, Desktop, Script, fetch, parse, wait_for

ROOT = Path(__file__).resolve().parent.parent
ZEBRA = ROOT / "scripts/zebra"
FILTERS = f"filters={ROOT / 'samples/filters'}"
FIT = [FILTERS, "prior=flat"]
HIGHLIGHT = "table.highlight.row"
SELECT = "table.select.rowList"
ROWS = 200  # Enough to be adapted to, so only the same rows, in any order, give the same redshifts.
BACKWARDS = slice(None, None, -1)


class Checks:
    def __init__(self, desktop):
        self.desktop = desktop
        self.work = desktop.work
        self.catalogue = Table.read(ROOT / "samples/galaxies.csv")[:ROWS]
        self.catalogue.write(self.work / "cat.vot", format="votable")
        self.fit("out=plain.vot")
        self.plain = parse((self.work / "plain.vot").read_bytes())
        assert np.ptp(self.plain.array["z_phot"]) > 0.1

    def fit(self, *words):
        return self.desktop.run(ZEBRA, "fit", "in=cat.vot", *FIT, "pz=true", *words)

    def assert_fitted(self, result, order=slice(None)):
        np.testing.assert_array_equal(result.array["id"], self.catalogue["id"][order])
        np.testing.assert_allclose(result.array["z_phot"].filled(-1), self.plain.array["z_phot"][order].filled(-1), atol=1e-4)
        z = np.asarray(result.get_field_by_id_or_name("zgrid").value)
        pz = np.stack(result.array["pz"][~result.array["z_phot"].mask])
        areas = ((pz[:, 1:] + pz[:, :-1]) / 2 * np.diff(z)).sum(axis=1)
        np.testing.assert_allclose(areas, 1, atol=0.01)

    def with_no_hub_the_result_is_saved(self):
        said = self.fit("omode=topcat")
        (saved,) = self.work.glob("zebra-fit-*.vot")
        assert "No SAMP hub" in said and saved.name in said, said
        self.assert_fitted(parse(saved.read_bytes()))

    def zebras_own_hub_listens_on_loopback_and_leaves_nothing(self):
        zebra = self.desktop.start(ZEBRA, "samp", "gui=false", *FIT)
        wait_for("zebra to serve", lambda: "Ctrl-C" in (self.work / "zebra.log").read_text())
        addresses = [line.split()[3] for line in self.desktop.run("ss", "-ltnH").splitlines()]
        assert addresses and all("127.0.0.1" in address for address in addresses), addresses
        zebra.terminate()
        zebra.wait(PATIENCE_S)
        assert not self.desktop.lockfile.exists() and not list(self.work.glob("zebra-samp-*"))

    def topcat_holds_the_result_with_its_pz(self):
        self.desktop.start_display()
        self.desktop.start("topcat", "-samp", "-hub")
        self.script = Script(LOAD, HIGHLIGHT, SELECT)
        self.script.find("topcat")
        self.fit("omode=topcat")
        self.assert_fitted(self.script.topcat_table(1))

    def aladin_places_the_result_on_the_sky(self):
        self.desktop.start("aladin", "-local", "-noreleasetest", "-nolog", "-noplugin")
        self.script.find("Aladin")
        said = self.fit("omode=aladin")
        assert "Sent the table to Aladin" in said, said
        self.await_plane(self.plain.name)

    def a_table_from_stilts_comes_back_fitted(self):
        self.desktop.start(ZEBRA, "samp", "gui=false", *FIT)
        self.script.find("zebra")
        self.desktop.run("stilts", "tpipe", "in=cat.vot", "cmd=sort -down id", "omode=samp", "client=zebra")
        self.assert_fitted(parse(self.script.next(LOAD)["content"]), BACKWARDS)
        self.assert_fitted(self.script.topcat_table(2), BACKWARDS)

    def a_table_from_astropy_comes_back_fitted(self):
        self.order = np.argsort(self.catalogue["dec"])[::-1]
        self.catalogue[self.order].write(self.work / "sorted.vot", format="votable")
        self.source = {"url": (self.work / "sorted.vot").as_uri(), "table-id": "sorted", "name": "sorted"}
        self.script.call("zebra", LOAD, self.source)
        self.result = self.script.next(LOAD)
        self.assert_fitted(parse(self.result.pop("content")), self.order)

    def a_highlight_arrives_at_the_right_galaxy(self):
        self.script.ask("Aladin", LOAD, self.result, 3)  # Aladin may load it and never reply.
        self.await_plane(self.result["name"])
        for row in 17, 140:
            self.script.call("zebra", HIGHLIGHT, {"table-id": "sorted", "row": str(row)})
            self.await_message(HIGHLIGHT, {"table-id": self.result["table-id"], "row": str(row)})
            wait_for(f"Aladin to point at row {row}", lambda: self.aladin_points_at(self.order[row]))
        self.script.call("zebra", HIGHLIGHT, {"table-id": self.result["table-id"], "row": "3"})
        self.await_message(HIGHLIGHT, {"table-id": "sorted", "row": "3"})

    def a_subset_of_the_result_reaches_its_source(self):
        self.script.call("zebra", SELECT, {"table-id": self.result["table-id"], "row-list": ["2", "9"]})
        self.await_message(SELECT, {"table-id": "sorted", "row-list": ["2", "9"]})

    def the_script_in_the_manual_runs(self):
        (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/samp.md").read_text(), re.S)
        names = {}
        exec(code.replace("file:///data/cat.fits", self.source["url"]), names)
        redshifts = names["redshifts"]
        assert len(redshifts) == ROWS and redshifts["z_phot"].max() <= 3.1

    def votables_pass_votlint(self):
        urls = self.script.call("zebra", "zebra.explain", {"table-id": "sorted", "row": "17"})
        assert len(urls) == 4, urls
        for name, url in [*urls.items(), ("result", self.result["url"])]:
            (self.work / f"lint-{name}.vot").write_bytes(fetch(url))
        self.desktop.run(ZEBRA, "fit", "in=cat.vot", FILTERS, "mode=ml", "out=lint-ml.vot")
        for file in self.work.glob("lint-*.vot"):
            report = self.desktop.run("stilts", "votlint", file)
            assert not re.search("WARNING|ERROR", report), f"{file.name}:\n{report}"

    def fits_files_pass_fitsverify(self):
        self.fit("out=result.fits", "pzout=pz.fits")
        reply = self.script.call("zebra", "zebra.optimize", self.source)
        (self.work / "model.fits").write_bytes(fetch(reply["model-url"]))
        for name in "result.fits", "pz.fits", "model.fits":
            report = self.desktop.run("fitsverify", name)
            assert "0 warning(s) and 0 error(s)" in report, report

    def await_plane(self, name):
        def drawn():
            status = self.script.aladin_status(name)
            return re.search(rf"NbObj\s+{ROWS}\b", status) and "Target" in status
        wait_for(f"Aladin to draw {name}", drawn)

    def await_message(self, mtype, expected):
        """Other tables that hold the galaxy get messages too."""
        while (message := self.script.next(mtype))["table-id"] != expected["table-id"]:
            pass
        assert expected.items() <= message.items(), message

    def aladin_points_at(self, row):
        sky = self.script.ask("Aladin", "coord.get.sky", {}, 3)
        return sky and all(abs(float(sky[axis]) - self.catalogue[axis][row]) < 1e-4 for axis in ("ra", "dec"))

    STEPS = (
        with_no_hub_the_result_is_saved,
        zebras_own_hub_listens_on_loopback_and_leaves_nothing,
        topcat_holds_the_result_with_its_pz,
        aladin_places_the_result_on_the_sky,
        a_table_from_stilts_comes_back_fitted,
        a_table_from_astropy_comes_back_fitted,
        a_highlight_arrives_at_the_right_galaxy,
        a_subset_of_the_result_reaches_its_source,
        the_script_in_the_manual_runs,
        votables_pass_votlint,
        fits_files_pass_fitsverify,
    )


def main():
    desktop = Desktop(sys.argv[1])
    try:
        checks = Checks(desktop)
        for step in Checks.STEPS:
            start = time.monotonic()
            step(checks)
            print(f"ok ({time.monotonic() - start:.0f} s):", step.__name__.replace("_", " "), flush=True)
    except Exception:
        desktop.print_logs()
        traceback.print_exc(file=sys.stdout)
        return 1
    return 0


if __name__ == "__main__":
    status = main()
    sys.stdout.flush()
    os._exit(status)  # The SAMP client's threads would keep Python alive.
