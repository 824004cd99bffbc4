namespace DslMesh;

/// <summary>Checks the points at which users ask for the solution.</summary>
internal static class Probes
{
    /// <summary>The cell at a probe.</summary>
    /// <exception cref="ArgumentException">It lies outside the mesh.</exception>
    public static int Cell(Mesh mesh, Point probe) =>
        (probe.IsFinite && (mesh.Dimension == 3 || probe.Z == 0) ? PointLocator.Of(mesh).Find(probe, stackalloc double[4]) : -1)
            is >= 0 and int cell
            ? cell
            : throw new ArgumentException(
                $"The probe {probe} is outside the mesh, which lies between "
                + $"{mesh.Coarse.Bounds.Low} and {mesh.Coarse.Bounds.High}.");

    public static void CheckInside(Mesh mesh, IEnumerable<Point> probes)
    {
        foreach (Point probe in probes)
        {
            Cell(mesh, probe);
        }
    }
}
