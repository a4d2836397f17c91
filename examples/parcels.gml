<?xml version="1.0" encoding="UTF-8"?>
<cad:Survey gml:id="survey" xmlns:cad="http://example.org/cadastre"
    xmlns:gml="http://www.opengis.net/gml/3.2" xmlns:gmlce="http://www.opengis.net/gml/3.3/ce"
    xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://example.org/cadastre parcels.xsd">
  <cad:member>
    <cad:Parcel gml:id="parcel7">
      <cad:number>41/7</cad:number>
      <cad:surveyed>2026-03-17</cad:surveyed>
      <cad:extent>
        <gml:Polygon gml:id="extent7" srsName="urn:ogc:def:crs:EPSG::25832">
          <gml:exterior>
            <gml:LinearRing>
              <gml:posList>
                512680 5712380  512720 5712380  512720 5712420  512680 5712420  512680 5712380
              </gml:posList>
            </gml:LinearRing>
          </gml:exterior>
        </gml:Polygon>
      </cad:extent>
      <cad:adjoins xlink:href="#parcel8"/>
    </cad:Parcel>
  </cad:member>
  <cad:member>
    <cad:Parcel gml:id="parcel8">
      <cad:number>41/8</cad:number>
      <cad:surveyed>2026-03-18</cad:surveyed>
      <cad:extent>
        <gmlce:SimplePolygon gml:id="extent8" srsName="urn:ogc:def:crs:EPSG::25832">
          <gml:posList>512720 5712380  512755 5712384  512750 5712420  512720 5712420</gml:posList>
        </gmlce:SimplePolygon>
      </cad:extent>
      <cad:adjoins xlink:href="#parcel7"/>
    </cad:Parcel>
  </cad:member>
</cad:Survey>
