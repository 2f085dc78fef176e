<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="org.therapist.libreoffice"/>
  <version value="@VERSION@"/>
  <display-name>
    <name lang="en">Therapist: Korean and English spelling</name>
    <name lang="ko">Therapist: 한국어와 영어 맞춤법</name>
  </display-name>
</description>
