<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="../../schema/manifest.rng"?>
<!-- The same font as manifest.json, byte for byte. -->
<ttFont tables="CBDT sbix" unknownFlag="unknown-flag.svg" optimize="lossless" dedupe="merge">
  <font family="Example Emoji" version="1.000"/>
  <strike ppem="109"/>
  <strike ppem="55"/>
  <source value="art"/>
  <alias from="1F1E7 1F1FB" to="1F1F3 1F1F4"/>
</ttFont>
