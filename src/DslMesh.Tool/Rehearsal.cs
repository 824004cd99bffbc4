namespace DslMesh.Tool;

/// <summary>
/// For a small mesh, most of a run is the JIT. While the first thread parses the arguments and reads the file, a second one goes
/// through the next steps on a tiny mesh, so that they are compiled by the time they are needed.
/// </summary>
internal static class Rehearsal
{
    public static void Start(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && arguments is ["info" or "grade" or "solve" or "elastic", ..])
        {
            new Thread(Run) { IsBackground = true }.Start();
        }
    }

    private static void Run()
    {
        Mesh mesh = Domains.LShape();
        _ = MeshFlaw.Find(mesh);
        _ = new Poisson().FindCorners(mesh);
        _ = RoundPolygon.Find(mesh);
        _ = MeshStatistics.Of(mesh);
    }
}
