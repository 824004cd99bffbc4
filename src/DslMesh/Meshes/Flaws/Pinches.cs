using static DslMesh.Directions;

namespace DslMesh;

/// <summary>Vertices and edges whose cells fall into sets with no facet between them.</summary>
internal static class Pinches
{
    public static IEnumerable<int> Vertices(CoarseMesh mesh, BoundarySurface surface, CancellationToken cancellationToken)
    {
        // The corners of cells at one boundary vertex are joined across each facet.
        int corners = mesh.Dimension + 1;
        var fans = new DisjointSets(mesh.Cells.Length);
        for (int index = 0; index < mesh.Cells.Length; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            (int first, int vertex) = (index - index % corners, mesh.Cells[index]);
            for (int side = first; side < first + corners && surface.Has(vertex); side++)
            {
                if (side != index && mesh.Neighbours[side] >= 0)
                {
                    int other = Link.Cell(mesh.Neighbours[side]);
                    fans.Join(index, other * corners + mesh.Cell(other).IndexOf(vertex));
                }
            }
        }

        int[] fanCounts = new int[mesh.Points.Length];
        for (int index = 0; index < mesh.Cells.Length; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            fanCounts[mesh.Cells[index]] += fans.Root(index) == index ? 1 : 0;
        }

        return surface.AllVertices.Where(vertex => fanCounts[vertex] > 1);
    }

    /// <summary>Edges of more than two boundary faces, but for those that cross a crack from front to front.</summary>
    public static List<(int From, int To)> Edges(BoundarySurface surface, CancellationToken cancellationToken)
    {
        List<(int, int)> edges = [];
        List<BoundarySurface.Ray> rays = [];
        foreach (int vertex in surface.Input.Dimension == 3 ? surface.AllVertices : [])
        {
            cancellationToken.ThrowIfCancellationRequested();
            surface.RaysFrom(vertex, rays);
            for (int first = 0, end = 1; first < rays.Count; first = end++)
            {
                while (end < rays.Count && rays[end].End == rays[first].End)
                {
                    end++;
                }

                if (end - first > 2 && vertex < rays[first].End && !IsInCrack(surface, vertex, rays[first..end]))
                {
                    edges.Add((vertex, rays[first].End));
                }
            }
        }

        return edges;
    }

    /// <summary>Whether each face lies against another.</summary>
    private static bool IsInCrack(BoundarySurface surface, int vertex, List<BoundarySurface.Ray> faces)
    {
        Point[] points = surface.Input.Points;
        Point along = Unit(points[faces[0].End] - points[vertex]);
        Point[] across = [.. faces.Select(face =>
        {
            ReadOnlySpan<int> own = surface.Vertices(face.Facet);
            return Unit(Point.Cross(along, points[own[own.IndexOfAnyExcept(vertex, face.End)]] - points[vertex]));
        })];
        return across.All(direction => across.Count(other => (other - direction).Length < 1e-3) > 1);
    }
}
