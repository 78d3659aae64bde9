<!-- Unpacks ${zip} into the ImageJ or Fiji folder ${app}, less each library that the host has. -->
<project default="install">
  <macrodef name="library">
    <attribute name="name" />
    <sequential>
      <condition property="wanted.@{name}" value="jars/@{name}-*.jar" else="nothing">
        <resourcecount count="0">
          <fileset dir="${app}">
            <filename regex="^(jars|plugins)[/\\](.*[/\\])?@{name}(-\d.*)?\.jar$" />
          </fileset>
        </resourcecount>
      </condition>
      <unzip src="${zip}" dest="${app}">
        <patternset includes="${wanted.@{name}}" />
      </unzip>
    </sequential>
  </macrodef>

  <target name="install">
    <available property="is.host" file="${app}/plugins" type="dir" />
    <fail unless="is.host" message="${app} has no plugins folder. Name the folder of Fiji or ImageJ." />
    <unzip src="${zip}" dest="${app}">
      <patternset excludes="jars/**" />
    </unzip>
    <library name="imglib2" />
    <library name="scijava-common" />
    <library name="parsington" />
  </target>
</project>
