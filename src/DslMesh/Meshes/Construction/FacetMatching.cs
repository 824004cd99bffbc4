namespace DslMesh;

/// <summary>Finds which sides of cells face each other.</summary>
internal static class FacetMatching
{
    /// <returns>As <see cref="Mesh.Neighbours"/>.</returns>
    public static int[] Neighbours(int dimension, int vertexCount, int[] cells)
    {
        int corners = dimension + 1;
        int[] neighbours = LargeArray.Uninitialized<int>(cells.Length);
        for (int index = 0; index < cells.Length; index++)
        {
            neighbours[index] = Facet(index).Lowest;
        }

        var byLowestVertex = new Buckets(neighbours, vertexCount);
        List<(long Others, int Index)> sides = [];
        for (int vertex = 0; vertex < vertexCount; vertex++)
        {
            sides.Clear();
            foreach (int index in byLowestVertex[vertex])
            {
                sides.Add((Facet(index).Others, index));
                neighbours[index] = ~LinkAt(index);
            }

            sides.Sort();
            for (int i = 1; i < sides.Count; i++)
            {
                (int a, int b) = (sides[i - 1].Index, sides[i].Index);
                if (sides[i].Others == sides[i - 1].Others)
                {
                    if (neighbours[a] >= 0 || cells[a] == cells[b])
                    {
                        throw new ArgumentException(Invariant(
                            $"Cells {a / corners} and {b / corners} repeat each other, or share a facet with a third cell."));
                    }

                    (neighbours[a], neighbours[b]) = (LinkAt(b), LinkAt(a));
                }
            }
        }

        return neighbours;

        int LinkAt(int index) => Link.To(index / corners, index % corners);

        (int Lowest, long Others) Facet(int index)
        {
            int side = index % corners, first = index - side;
            int a = cells[first + (side + 1) % corners], b = cells[first + (side + 2) % corners];
            int c = dimension == 2 ? int.MaxValue : cells[first + (side + 3) % corners];
            int low = Math.Min(a, Math.Min(b, c)), high = Math.Max(a, Math.Max(b, c));
            return (low, ((long)(a ^ b ^ c ^ low ^ high) << 32) | (uint)high);
        }
    }
}
