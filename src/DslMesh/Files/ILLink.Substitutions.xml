<linker>
  <assembly fullname="DslMesh" feature="System.Runtime.CompilerServices.RuntimeFeature.IsDynamicCodeSupported" featurevalue="false">
    <type fullname="DslMesh.Hdf5">
      <method signature="System.Boolean get_IsAvailable()" body="stub" value="false" />
    </type>
  </assembly>
</linker>
