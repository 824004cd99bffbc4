namespace DslMesh;

/// <summary>
/// The 2^d children that d bisections make of a cell, for each <see cref="BisectionType"/> with which those cut each edge once.
/// A vertex is the bit mask of the corners that it lies between, and an entry is one vertex or side of one child. Each list has
/// the types one after the other; a side of a type is a <see cref="Link"/> with the type as its cell.
/// </summary>
internal sealed class HalvingPattern
{
    /// <summary>A tetrahedron of this type has no pattern: its third bisection cuts an edge that the first one made.</summary>
    public const int Unsuited = 2;

    private const int TypeCount = BisectionType.Opposite + 1;

    private static HalvingPattern? triangles, tetrahedra;

    private readonly int corners, entries, piecesOfSide;

    private HalvingPattern(int dimension)
    {
        (corners, entries, piecesOfSide) = (dimension + 1, (dimension + 1) << dimension, 1 << (dimension - 1));
        (Vertices, InnerLinks, FirstEnds) = (new int[TypeCount * entries], new int[TypeCount * entries], new int[4 * TypeCount]);
        (Pieces, FacingLinks) = (new int[FirstEnds.Length * piecesOfSide], new int[2 * FirstEnds.Length * piecesOfSide]);
        foreach (int type in dimension == 2 ? [0] : (int[])[0, 1, BisectionType.Mixed, BisectionType.Opposite])
        {
            Add(type, [.. Children(dimension == 2 ? [1, 2, 4] : [1, 2, 4, 8], type, dimension)]);
        }
    }

    public int[] Vertices { get; }

    /// <summary>For each entry inside the parent, the link to the side that faces it, with the children counted from 0.</summary>
    public int[] InnerLinks { get; }

    /// <summary>For each side of the parent, the lower corner of the edge that is cut first in it.</summary>
    public int[] FirstEnds { get; }

    /// <summary>
    /// For each side of the parent, the entries that lie on it. Both cells of a side cut it alike, and list its pieces in the
    /// same order if their <see cref="FirstEnds"/> are one vertex; otherwise each even piece changes places with the next.
    /// </summary>
    public int[] Pieces { get; }

    /// <summary>The links to the <see cref="Pieces"/> of each side, in both orders. Four may be read from each start.</summary>
    public int[] FacingLinks { get; }

    public static HalvingPattern Of(int dimension) => dimension == 2 ? triangles ??= new(2) : tetrahedra ??= new(3);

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

    private void Add(int type, int[] vertices)
    {
        vertices.CopyTo(Vertices, type * entries);

        // For each entry, the set of the vertices of that side, and the corners that they lie between.
        (int[] sets, int[] spans) = (new int[entries], new int[entries]);
        for (int entry = 0; entry < entries; entry++)
        {
            for (int first = entry - (entry % corners), other = first; other < first + corners; other++)
            {
                sets[entry] |= other == entry ? 0 : 1 << vertices[other];
                spans[entry] |= other == entry ? 0 : vertices[other];
            }
        }

        for (int entry = 0; entry < entries; entry++)
        {
            InnerLinks[(type * entries) + entry] =
                LinkOf(Array.IndexOf(sets, sets[entry]) + Array.LastIndexOf(sets, sets[entry]) - entry);
        }

        for (int side = 0; side < corners; side++)
        {
            AddSide(Link.To(type, side), (1 << corners) - 1 - (1 << side), sets, spans);
        }
    }

    private void AddSide(int side, int span, int[] sets, int[] spans)
    {
        // All pieces share the midpoint of the first edge, and nothing else.
        int shared = -1;
        for (int entry = 0; entry < entries; entry++)
        {
            shared &= spans[entry] == span ? sets[entry] : -1;
        }

        int edge = int.TrailingZeroCount(shared), end = edge & -edge, apex = span - edge;
        FirstEnds[side] = int.TrailingZeroCount(end);
        for (int entry = 0; entry < entries; entry++)
        {
            if (spans[entry] == span)
            {
                int piece = (~(sets[entry] >> (end | apex)) & 1) + (2 * ((sets[entry] >> apex) & 1));
                Pieces[(side * piecesOfSide) + piece] = entry;
                FacingLinks[(2 * side * piecesOfSide) + piece] = LinkOf(entry);
                FacingLinks[(((2 * side) + 1) * piecesOfSide) + (piece ^ 1)] = LinkOf(entry);
            }
        }
    }

    private int LinkOf(int entry) => Link.To(entry / corners, entry % corners);
}
