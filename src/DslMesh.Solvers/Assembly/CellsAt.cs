namespace DslMesh;

/// <summary>Finds the cells around some vertices.</summary>
internal static class CellsAt
{
    /// <summary>For each corner, the cells that have it as a vertex.</summary>
    public static int[][] Corners(Mesh mesh, IReadOnlyList<Corner> corners)
    {
        Dictionary<Point, List<int>> around = [];
        foreach (Corner corner in corners)
        {
            around[corner.Position] = [];
        }

        // Tiny cells round onto a coarse vertex, so later vertices count only for a corner that is none.
        var lists = new List<int>?[mesh.VertexCount];
        HashSet<Point> missing = [.. around.Keys];
        int coarse = mesh.Coarse.Points.Length;
        for (int vertex = 0; vertex < lists.Length && (vertex < coarse || missing.Count > 0); vertex++)
        {
            Point position = mesh.Vertex(vertex);
            lists[vertex] = missing.Remove(position) || vertex < coarse ? around.GetValueOrDefault(position) : null;
        }

        for (int at = 0; at < mesh.Cells.Length; at++)
        {
            lists[mesh.Cells[at]]?.Add(at / (mesh.Dimension + 1));
        }

        return [.. corners.Select(corner => around[corner.Position].ToArray())];
    }
}
