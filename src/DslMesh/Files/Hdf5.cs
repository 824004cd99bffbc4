namespace DslMesh;

/// <summary>PureHDF makes generic methods at run time, which Native AOT cannot.</summary>
internal static class Hdf5
{
    /// <summary>
    /// ILLink.Substitutions.xml makes this false in a native program, so PureHDF and its warnings are trimmed away. A test of
    /// RuntimeFeature would also refuse "dotnet run" of a single file, where PureHDF works.
    /// </summary>
    public static bool IsAvailable => true;
}
