using System.Runtime.CompilerServices;
using static DslMesh.EdgeTerms;

namespace DslMesh;

/// <summary>
/// The model of <see cref="ModelErrors{TDim}"/>, with a term along each singular edge and each convex edge of the boundary. Its
/// constants bring it near the errors that the blocks have for a constant source.
/// </summary>
internal sealed class EdgeErrors : BlockErrors
{
    /// <summary>The distance of a block from a term without layers counts as at least so many sizes; and from one with.</summary>
    private const double NearestBare = 0.47, NearestLayered = 0.9;

    /// <summary>The derivatives of a power grow like a factorial, so its weight beside the smooth part rises.</summary>
    private const double WeightOfDegree = 0.2;

    /// <summary>The weights of a strong corner and of a weak one, beside that of an edge.</summary>
    private const double StrongCorner = 2, WeakCorner = 0.3;

    /// <summary>A source gives a right-angled edge the term ρ² ln ρ, which has this weight.</summary>
    private const double ConvexWeight = 1.5;

    /// <summary>At degree 1 only the logarithm shows. It is like a power that is lower by so much, with this weight.</summary>
    private const double LogarithmPower = 0.3, LogarithmWeight = 0.9;

    /// <summary>The binary logarithm of the factor for a term that a block touches at one corner, far from its centre.</summary>
    private const double BareAtCorner = 0.5, LayeredAtCorner = 0.2;

    /// <summary>Of the power that a bare edge takes from the gain of the divisions, the pulls leave this part.</summary>
    private const double LeftByPulls = 0.4;

    /// <summary>
    /// The cuts along a line are as much denser at one end as the square of its pull; at ½ they would follow the model exactly.
    /// </summary>
    private const double PullPower = 0.75;

    /// <summary>More divisions add no pull, so that the angles stay bounded.</summary>
    private const int MostPulledDivisions = 6;

    private readonly CoarseMesh coarse;
    private readonly ModelErrors<Dim3> atCorners;
    private readonly EdgeTerms bare, layered;
    private readonly double unit;

    /// <param name="coarse">The roots of the cells.</param>
    /// <param name="corners">The corners, each exactly at a vertex.</param>
    /// <param name="edges">The edges.</param>
    /// <param name="withLayers">Those of the edges that get layers. If there are any, so do the strong corners.</param>
    /// <param name="degree">The degree of the elements.</param>
    public EdgeErrors(
        CoarseMesh coarse, IReadOnlyList<Corner> corners, IReadOnlyList<SingularEdge> edges, SingularEdge[] withLayers,
        int degree)
        : base(degree)
    {
        (this.coarse, unit) = (coarse, DomainUnit.Of(coarse));
        double weight = Math.Min(1, WeightOfDegree * degree);
        ILookup<bool, Corner> isApex = corners.ToLookup(corner => withLayers.Length > 0 && SingularSet.IsStrong(corner));
        Corner[] others = [.. isApex[false].Select(corner => new Corner(
            corner.Position, corner.Exponents, corner.Weight * weight * (SingularSet.IsStrong(corner) ? 1 : WeakCorner)))];
        atCorners = new(coarse, others, new SingularVertices(coarse, [.. others.Select(corner => corner.Position)]), degree);

        IEnumerable<Segment> Pieces(IEnumerable<SingularEdge> some) => some.SelectMany(edge => Segment.Of(edge, weight));
        (double less, double convexWeight) = degree == 1 ? (LogarithmPower, LogarithmWeight) : (0, ConvexWeight);
        IEnumerable<Segment> convex =
            ConvexEdges.Of(coarse).Select(edge => new Segment(edge.Start, edge.End, edge.Gamma - less, Math.Log2(convexWeight)));
        IEnumerable<Segment> apexes =
            isApex[true].Select(apex => new Segment(apex.Position, apex.Position, apex.Gamma, Math.Log2(StrongCorner * weight)));
        bare = new EdgeTerms(coarse, Pieces(edges.Except(withLayers)).Concat(convex), degree, unit);
        layered = new EdgeTerms(coarse, Pieces(withLayers).Concat(apexes), degree, unit);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Compute(Bisector<Dim3> mesh, List<int> cells, CellError[] errors)
    {
        atCorners.Compute(mesh, cells, errors);
        (double[] factors, double logDivisions) = (MeshLimits.SizeFactors(3), Math.Log2(Divisions));
        for (int i = 0; i < cells.Count; i++)
        {
            int cell = cells[i], root = mesh.Label(cell);
            double size = coarse.Sizes[root] * factors[mesh.Level(cell)], cost = 1;

            // In logarithms, since each factor alone can leave the range of doubles.
            double smooth = (Degree + 1.5) * Math.Log2(size / unit), error = double.Exp2(2 * smooth);
            mesh.CornersFrom(cell, default, out Simplex corners);
            if (bare.Strongest(root, corners, size, NearestBare) is { } near)
            {
                // Along an edge without layers, even divisions gain only their power γ.
                double lost = near.Contacts == 0 ? 0 : Math.Max(0, Degree - near.Gamma) * (near.IsBetween ? 1 : LeftByPulls);
                double strength = near.LogStrength + lost * logDivisions + (near.Contacts == 1 ? BareAtCorner : 0);
                error += double.Exp2(2 * (smooth + strength));
            }

            if (layered.Strongest(root, corners, size, NearestLayered) is { } set)
            {
                error += double.Exp2(2 * (smooth + set.LogStrength + (set.Contacts == 1 ? LayeredAtCorner : 0)));
                cost = set.Contacts > 0 ? CostOfLayers : 1;
            }

            errors[i] = new CellError(Math.Max(error, errors[i].Error) * ShapeFactor(corners, size, Divisions) / cost, 0);
        }
    }

    /// <summary>The terms without layers pull, so that the cuts crowd toward their edges at no cost in cells.</summary>
    public override double[]? Pulls(Mesh blocks, int divisions)
    {
        if (divisions == 1)
        {
            return null;
        }

        var around = new (double Sizes, int Count, int Root)[blocks.VertexCount];
        for (int block = 0; block < blocks.CellCount; block++)
        {
            (double size, int root) = (blocks.StraightSize(block), blocks.CoarseCell(block));
            foreach (int vertex in blocks.Cell(block))
            {
                around[vertex] = (around[vertex].Sizes + size, around[vertex].Count + 1, root);
            }
        }

        return [.. around.Select((at, vertex) =>
        {
            double nearest = at.Sizes / at.Count / Math.Min(divisions, MostPulledDivisions);
            return double.Exp2(PullPower * Math.Max(0, bare.At(at.Root, blocks.Vertex(vertex), nearest)) / (Degree + 1));
        })];
    }
}
