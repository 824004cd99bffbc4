namespace DslMesh;

/// <summary>Edges along which tetrahedra touch with no face between them: more than two boundary faces meet there.</summary>
internal static class PinchedEdges
{
    /// <summary>For each such edge, the cells of its boundary faces; null if there is none.</summary>
    public static Dictionary<VertexSet, List<int>>? Find(Mesh mesh, CancellationToken cancellationToken)
    {
        if (mesh.Coarse.HasNoPinchedEdge)
        {
            return null;
        }

        Dictionary<VertexSet, List<int>>? pinched = null;
        var numbers = new EdgeTable(mesh.VertexCount, expectedEdges: 0);
        List<int> cells = [];
        for (int index = 0; index < mesh.Neighbours.Length; index++)
        {
            for (int i = 1; i <= 3 && mesh.Neighbours[index] < 0; i++)
            {
                cancellationToken.ThrowIfCancellationRequested();

                // Each edge has room for the cells of two faces.
                int a = mesh.Cells[index ^ i], b = mesh.Cells[index ^ (i % 3 + 1)], at = numbers.GetOrAdd(a, b, cells.Count);
                if (at == cells.Count)
                {
                    cells.Add(index / 4);
                    cells.Add(-1);
                }
                else if (cells[at + 1] < 0)
                {
                    cells[at + 1] = index / 4;
                }
                else
                {
                    (pinched ??= []).TryAdd(VertexSet.Of([a, b]), [cells[at], cells[at + 1]]);
                    pinched[VertexSet.Of([a, b])].Add(index / 4);
                }
            }
        }

        mesh.Coarse.HasNoPinchedEdge = pinched is null;
        return pinched;
    }
}
