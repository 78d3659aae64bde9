<?xml version="1.0"?>
<!DOCTYPE module PUBLIC "-//Checkstyle//DTD Checkstyle Configuration 1.3//EN" "https://checkstyle.org/dtds/configuration_1_3.dtd">
<!-- Layout is the formatter's job; these rules are about size, names and common slips. -->
<module name="Checker">
  <property name="fileExtensions" value="java" />
  <module name="FileLength">
    <property name="max" value="500" />
  </module>
  <module name="TreeWalker">
    <module name="AvoidStarImport" />
    <module name="UnusedImports" />
    <module name="UnusedLocalVariable" />
    <module name="ConstantName" />
    <module name="LocalVariableName" />
    <module name="MemberName">
      <!-- A command's fields are its option keys, such as uncertainty_output. -->
      <property name="format" value="^[a-z]([a-zA-Z0-9]*|[a-z_]*)$" />
    </module>
    <module name="MethodName" />
    <module name="ParameterName" />
    <module name="TypeName" />
    <module name="MissingJavadocType" />
    <module name="InvalidJavadocPosition" />
    <module name="MethodLength">
      <property name="max" value="70" />
    </module>
    <module name="ParameterNumber">
      <property name="ignoreOverriddenMethods" value="true" />
    </module>
    <module name="NestedIfDepth">
      <property name="max" value="2" />
    </module>
    <module name="NeedBraces" />
    <module name="EmptyCatchBlock" />
    <module name="EqualsHashCode" />
    <module name="FallThrough" />
    <module name="HideUtilityClassConstructor" />
    <module name="ModifierOrder" />
    <module name="MultipleVariableDeclarations" />
    <module name="OneTopLevelClass" />
    <module name="SimplifyBooleanExpression" />
    <module name="SimplifyBooleanReturn" />
    <module name="StringLiteralEquality" />
    <module name="TodoComment" />
  </module>
</module>
