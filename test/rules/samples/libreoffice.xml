<?xml version="1.0" encoding="utf-8"?>
<block-list:block-list xmlns:block-list="http://openoffice.org/2001/block-list">
  <!-- <block-list:block block-list:abbreviated-name="igna" block-list:name="no"/> -->
  <block-list:block block-list:abbreviated-name="teh" block-list:name="the"/>
  <block-list:block block-list:abbreviated-name="a&amp;b" block-list:name="a and b"/>
  <block-list:block block-list:abbreviated-name="1/2" block-list:name="&#xBD;"/>
  <block-list:block block-list:abbreviated-name=".*ign" block-list:name="ing"/>
  <block-list:block block-list:abbreviated-name="reciev.*" block-list:name="receiv"/>
  <block-list:block block-list:abbreviated-name="logo" block-list:name="logo"/>
</block-list:block-list>
