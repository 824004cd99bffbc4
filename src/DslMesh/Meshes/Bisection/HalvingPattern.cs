namespace DslMesh;

/// <summary>
/// The 2^d children that d bisections make of a cell, if those cut each of its edges once. A vertex is the bit mask of the
/// corners that it lies between, and an entry is one vertex or side of one child.
/// </summary>
internal sealed class HalvingPattern
{
    private static readonly HalvingPattern?[] Known = new HalvingPattern?[BisectionType.Opposite + 1];

    private readonly int corners;

    private HalvingPattern(int dimension, int type)
    {
        (corners, PiecesOfSide) = (dimension + 1, 1 << (dimension - 1));
        Vertices = [.. Children(dimension == 2 ? [1, 2, 4] : [1, 2, 4, 8], type, dimension)];
        (InnerLinks, Pieces) = (new int[Vertices.Length], new int[corners * PiecesOfSide]);
        int[] sides = new int[Vertices.Length], found = new int[corners];
        for (int entry = 0; entry < sides.Length; entry++)
        {
            sides[entry] = VerticesOfSide(entry, places: 0b11_10_01_00, out _);
        }

        for (int entry = 0; entry < sides.Length; entry++)
        {
            int first = Array.IndexOf(sides, sides[entry]), last = Array.LastIndexOf(sides, sides[entry]);
            InnerLinks[entry] = LinkOf(first + last - entry);
            if (first == last)
            {
                VerticesOfSide(entry, places: 0b11_10_01_00, out int used);
                int side = int.TrailingZeroCount(~used);
                Pieces[(side * PiecesOfSide) + found[side]++] = entry;
            }
        }

        FacingLinks = new int[Pieces.Length << (2 * corners)];
        for (int i = 0; i < FacingLinks.Length; i++)
        {
            FacingLinks[i] = LinkOf(Array.IndexOf(sides, VerticesOfSide(Pieces[i % Pieces.Length], i / Pieces.Length, out _)));
        }
    }

    public int PiecesOfSide { get; }

    public int[] Vertices { get; }

    /// <summary>For each entry inside the parent, the link to the side that faces it, with the children counted from 0.</summary>
    public int[] InnerLinks { get; }

    /// <summary>For each side of the parent, the entries that lie on it.</summary>
    public int[] Pieces { get; }

    /// <summary>
    /// For each of <see cref="Pieces"/>, the link that faces it among the neighbour's children. There is one such list for each
    /// number whose bits 2i and 2i + 1 give the place in the neighbour of the parent's corner i.
    /// </summary>
    public int[] FacingLinks { get; }

    /// <summary>Null for a tetrahedron of type 2, whose third bisection cuts an edge that the first one made.</summary>
    public static HalvingPattern? Of(int dimension, int type) =>
        dimension == 2 ? Known[2] ??= new(2, 0) : type == 2 ? null : Known[type] ??= new(3, type);

    private static List<int> Children(int[] v, int type, int bisections)
    {
        if (bisections == 0)
        {
            return [.. v];
        }

        (int middle, int next) = (v[0] | v[1], BisectionType.After(type, 1));
        return
        [
            .. Children(BisectionType.Child(v, type, false, middle), next, bisections - 1),
            .. Children(BisectionType.Child(v, type, true, middle), next, bisections - 1),
        ];
    }

    private int LinkOf(int entry) => Link.To(entry / corners, entry % corners);

    /// <summary>The set of the vertices of a child's side, with the parent's corners moved to other places.</summary>
    private int VerticesOfSide(int entry, int places, out int used)
    {
        int set = used = 0;
        for (int first = entry - (entry % corners), other = first; other < first + corners; other++)
        {
            int moved = 0;
            for (int corner = 0; corner < corners && other != entry; corner++)
            {
                moved |= ((Vertices[other] >> corner) & 1) << ((places >> (2 * corner)) & 3);
            }

            (set, used) = (set | (1 << moved), used | moved);
        }

        return set;
    }
}
