using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Where a user's function is asked about a cell or a facet: at its centre. The centre of a tiny one can round onto the rim of
/// its coarse cell, or fall within the tolerance of a predicate, so it is moved a little toward the centre of the coarse one.
/// </summary>
internal static class SamplePoints
{
    private const int Halvings = 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Point OfCell(Mesh mesh, int root, int cell)
    {
        Point origin = mesh.OriginOf(cell), centre = origin + mesh.CornersFrom(cell, origin).Barycentre(mesh.Dimension);
        return IsTiny(mesh, cell) ? Moved(centre, mesh.Coarse.Corners(root).Barycentre(mesh.Dimension)) : centre;
    }

    public static Point OfFacet(Mesh mesh, int link, int coarseLink)
    {
        Point centre = Centre(mesh.CornersFrom(Link.Cell(link), default), Link.Side(link), mesh.Dimension);
        return IsTiny(mesh, Link.Cell(link))
            ? Moved(centre, Centre(mesh.Coarse.Corners(Link.Cell(coarseLink)), Link.Side(coarseLink), mesh.Dimension))
            : centre;
    }

    private static bool IsTiny(Mesh mesh, int cell) => mesh.Levels[cell] > Halvings * mesh.Dimension;

    private static Point Moved(Point point, Point toward) => point + (1.0 / (1 << Halvings) * (toward - point));

    /// <summary>A coordinate that all corners share stays exact, so a predicate may test it with ==.</summary>
    private static Point Centre(in Simplex corners, int side, int dimension)
    {
        Point first = corners[side == 0 ? 1 : 0], sum = default;
        for (int corner = 0; corner <= dimension; corner++)
        {
            sum += corner == side ? default : corners[corner] - first;
        }

        return first + (1.0 / dimension * sum);
    }
}
