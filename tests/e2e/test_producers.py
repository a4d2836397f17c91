"""What common producers write raises no false alarm."""

import subprocess

from support import Case

PARCEL = "POLYGON((500000 5700000,500009 5700000,500009 5700009,500000 5700000))"


class Producers(Case):
    def test_ogr2ogr_in_each_gml_version(self):
        self.write("parcels.csv", f'WKT,name\n"{PARCEL}",a\n')
        for version in ("GML2", "GML3", "GML3Deegree", "GML3.2"):
            command = (
                f"ogr2ogr -f GML -a_srs EPSG:25832 -dsco FORMAT={version} {version}.gml parcels.csv"
            )
            subprocess.run(command.split(), cwd=self.folder, check=True)
            reported = self.report(f"{version}.gml")["documents"][0]
            errors = [f["message"] for f in reported["findings"] if f["severity"] == "error"]
            self.assertEqual(errors, [], version)
