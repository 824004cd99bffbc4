using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Where a user's function is asked about a cell or a facet: at its centre. The centre of a tiny one can round onto the rim of
/// its coarse cell, or fall within the tolerance of a predicate, so it is moved a little toward the centre of the coarse one.
/// </summary>
internal static class SamplePoints
{
    private const int Halvings = 16;

    /// <summary>The centre of a cell, or the point halfway from there to one of its corners.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Point OfCell(Mesh mesh, int root, int cell, int toward = -1)
    {
        Point origin = mesh.OriginOf(cell);
        Simplex corners = mesh.CornersFrom(cell, origin);
        Point middle = corners.Barycentre(mesh.Dimension),
            centre = origin + (toward < 0 ? middle : 0.5 * (middle + corners[toward]));
        return OnShape(mesh, root, IsTiny(mesh, cell) ? Moved(centre, RootCentre(mesh, root)) : centre);
    }

    public static Point OfFacet(Mesh mesh, int link, int coarseLink)
    {
        Point centre = Centre(mesh.CornersFrom(Link.Cell(link), default), Link.Side(link), mesh.Dimension);
        return OnShape(mesh, Link.Cell(coarseLink), IsTiny(mesh, Link.Cell(link))
            ? Moved(centre, Centre(mesh.Coarse.Corners(Link.Cell(coarseLink)), Link.Side(coarseLink), mesh.Dimension))
            : centre);
    }

    /// <summary>A point of a cell. It moves so little that a smooth coefficient keeps its digits.</summary>
    public static Point Inside(Mesh mesh, int root, int cell, Point position)
    {
        if (!IsTiny(mesh, cell))
        {
            return position;
        }

        double part = Math.Min(1e-3, Math.Max(1e-11, 1e-14 * position.MaxNorm / mesh.Coarse.Sizes[root]));
        return position + part * (OnShape(mesh, root, RootCentre(mesh, root)) - position);
    }

    private static Point RootCentre(Mesh mesh, int root) => mesh.Coarse.Corners(root).Barycentre(mesh.Dimension);

    private static Point OnShape(Mesh mesh, int root, Point straight) =>
        CellMap.Of(mesh.Coarse, root)?.Position(default, straight) ?? straight;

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
