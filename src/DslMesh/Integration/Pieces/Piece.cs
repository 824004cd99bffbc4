using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>A cell, or a simplex cut from one, to be integrated over. Its <see cref="PieceFields"/> travel beside it.</summary>
internal struct Piece
{
    /// <summary>u, or its first component.</summary>
    public LocalFormula Formula;

    /// <summary>Takes the straight piece to its true shape; null if it has that.</summary>
    public CellMap? Map;

    /// <summary>The feature along which the piece was sliced from a larger one, if any.</summary>
    public Feature? SlicedFor;

    /// <summary>The origin for <see cref="Formula"/>.</summary>
    public Point Home;

    /// <summary>The origin of <see cref="Corners"/>, seen from <see cref="Home"/>.</summary>
    public Point Shift;

    public Simplex Corners;

    /// <summary>In a slice, an edge counts as longer by its product with this, so that halving keeps the slice thin.</summary>
    public Point Across;

    /// <summary>The coarse cell.</summary>
    public int Root;

    /// <summary>The sum to which the piece's integrals are added.</summary>
    public int Slot;

    /// <summary>From 1 on, the shell around a singular point that the piece belongs to; otherwise 0.</summary>
    public int Shell;

    /// <summary>About how often the cell was halved to get this piece.</summary>
    public int Cuts;

    public readonly Point Place => Home + Shift + Corners[0];

    public static PieceShape ShapeOn(Mesh mesh) => mesh.IsCurved ? PieceShape.Mapped : PieceShape.Straight;

    /// <summary>A cell of a mesh, in its coarse cell, with corners that are measured from a coarse vertex.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Piece Of(MeshFormulas formulas, int root, int anchor, in Simplex corners, int slot)
    {
        Point home = formulas.Singular.Home(anchor);
        return new Piece
        {
            Formula = formulas[root],
            Map = CellMap.Of(formulas.Mesh.Coarse, root),
            Home = home,
            Shift = formulas.Mesh.Coarse.Points[anchor] - home,
            Corners = corners,
            Root = root,
            Slot = slot,
        };
    }

    /// <summary>Near ties go to the first edge, so that rounding does not decide.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly (int, int) LongestEdge(int dimension)
    {
        (int, int) edge = default;
        double longest = 0;
        for (int a = 0; a < dimension; a++)
        {
            for (int b = a + 1; b <= dimension; b++)
            {
                Point along = Corners[a] - Corners[b];
                double length = along.Length + Math.Abs(Point.Dot(along, Across));
                (edge, longest) = length > 1.000001 * longest ? ((a, b), length) : (edge, longest);
            }
        }

        return edge;
    }
}
