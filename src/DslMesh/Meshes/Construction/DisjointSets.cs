namespace DslMesh;

/// <summary>Sets of the numbers from 0, each alone at first. A set goes by its root.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] parents = Mesh.Counting(count);

    public void Join(int item, int other)
    {
        (int a, int b) = (Root(item), Root(other));
        parents[Math.Max(a, b)] = Math.Min(a, b);
    }

    public int Root(int item)
    {
        while (parents[item] != item)
        {
            item = parents[item] = parents[parents[item]];
        }

        return item;
    }

    public int[] Roots()
    {
        // A parent comes before its child, so its root is known already.
        int[] roots = new int[parents.Length];
        for (int item = 0; item < roots.Length; item++)
        {
            roots[item] = parents[item] == item ? item : roots[parents[item]];
        }

        return roots;
    }
}
