using System.Runtime.CompilerServices;
using static DslMesh.EdgeTerms;

namespace DslMesh;

/// <summary>
/// The model of <see cref="ModelErrors{TDim}"/>, with a term along each singular edge and each convex edge of the boundary. A
/// cell may stand for the block of all that a pattern will make of it.
/// </summary>
internal sealed class EdgeErrors : ICellErrors<Dim3>
{
    /// <summary>A cell that touches an edge without layers has the error that it would have at so many sizes away.</summary>
    private const double Capacity = 0.65;

    /// <summary>
    /// The binary logarithm of the factor by which the inner layers of a block add to its error, from degree 3.
    /// </summary>
    private const double InnerLayers = 1.4;

    /// <summary>A source gives a right-angled edge the term ρ² ln ρ, whose higher derivatives are this much larger.</summary>
    private const double ConvexWeight = 5;

    /// <summary>Facets that turn by less may stand for a curved surface.</summary>
    private const double LeastTurn = Math.Tau / 6.9;

    private readonly CoarseMesh coarse;
    private readonly ModelErrors<Dim3> atCorners;
    private readonly EdgeTerms bare, layered;
    private readonly double unit;
    private readonly int degree;

    /// <param name="coarse">The roots of the cells.</param>
    /// <param name="corners">The corners, each exactly at a vertex.</param>
    /// <param name="edges">The edges.</param>
    /// <param name="withLayers">Those of the edges that get layers. If there are any, so do the strong corners.</param>
    /// <param name="degree">The degree of the elements.</param>
    public EdgeErrors(
        CoarseMesh coarse, IReadOnlyList<Corner> corners, IReadOnlyList<SingularEdge> edges, SingularEdge[] withLayers,
            int degree)
    {
        (this.coarse, this.degree, unit) = (coarse, degree, DomainUnit.Of(coarse));
        ILookup<bool, Corner> isApex = corners.ToLookup(corner => withLayers.Length > 0 && SingularSet.IsStrong(corner));
        var singular = new SingularVertices(coarse, isApex[false].Select(corner => corner.Position));
        atCorners = new ModelErrors<Dim3>(coarse, [.. isApex[false]], singular, degree);

        // The first derivatives of a power are small beside those of the smooth part; the later ones grow like a factorial.
        double weight = Math.Min(1, degree * degree / 9.0);
        IEnumerable<Segment> Pieces(IEnumerable<SingularEdge> some) => some.SelectMany(edge => Segment.Of(edge, weight));
        bare = new EdgeTerms(
            coarse, Pieces(edges.Except(withLayers)).Concat(ConvexEdges(coarse, ConvexWeight * weight)), degree, unit);
        IEnumerable<Segment> apexes =
            isApex[true].Select(apex => new Segment(apex.Position, apex.Position, apex.Gamma, Math.Log2(weight / 2)));
        layered = new EdgeTerms(coarse, Pieces(withLayers).Concat(apexes), degree, unit);
    }

    /// <summary>The parts into which each edge of a block will be cut. Errors are given times its power 2p.</summary>
    public int Divisions { get; set; } = 1;

    /// <summary>What divides the error of a block with layers, since it comes to more cells than another.</summary>
    public double CostOfLayers { get; set; } = 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(Bisector<Dim3> mesh, List<int> cells, CellError[] errors)
    {
        atCorners.Compute(mesh, cells, errors);
        (double[] factors, double logDivisions) = (MeshLimits.SizeFactors(3), Math.Log2(Divisions));
        double inner = InnerLayers * Math.Pow(Math.Min(1, (degree - 1) / 2.0), 2);
        for (int i = 0; i < cells.Count; i++)
        {
            int cell = cells[i], root = mesh.Label(cell);
            double size = coarse.Sizes[root] * factors[mesh.Level(cell)], strongest = 0, cost = 1;
            mesh.CornersFrom(cell, default, out Simplex corners);
            if (bare.Strongest(root, corners, size, Capacity) is var (strength, gamma, touches))
            {
                // Along an edge without layers, the divisions gain only their power γ.
                strongest = Math.Max(0, strength + (touches ? Math.Max(0, degree - gamma) * logDivisions : 0));
            }

            if (layered.Strongest(root, corners, size, atTouch: 1) is var (inLayers, _, hasLayers))
            {
                (strongest, cost) = (Math.Max(strongest, inLayers + (hasLayers ? inner : 0)), hasLayers ? CostOfLayers : 1);
            }

            double error = double.Exp2(2 * strongest + (2 * degree + 3) * Math.Log2(size / unit));
            errors[i] = new CellError(Math.Max(error, errors[i].Error) / cost, 0);
        }
    }

    /// <summary>Their exponents are above 1, but those up to the degree still limit the rate.</summary>
    private static IEnumerable<Segment> ConvexEdges(CoarseMesh coarse, double weight)
    {
        Dictionary<MeshPart, (Point Normal, Point Inward)> met = [];
        for (int at = 0; at < coarse.Neighbours.Length; at++)
        {
            if (coarse.Neighbours[at] >= 0)
            {
                continue;
            }

            MeshPart facet = MeshPart.Side(coarse.Cell(at / 4), at % 4);
            Point normal = coarse.Corners(at / 4).BarycentricGradients(3)[at % 4].Unit;
            foreach (MeshPart edge in facet.Edges())
            {
                Point inward = coarse.Points[facet.A + facet.B + facet.C - edge.A - edge.B] - coarse.Points[edge.A];
                if (!met.TryAdd(edge, (normal, inward)) && Point.Dot(normal, met[edge].Inward) > 0
                    && Math.Acos(Math.Clamp(Point.Dot(normal, met[edge].Normal), -1, 1)) is > LeastTurn and < 3 and double turn)
                {
                    yield return new Segment(
                        coarse.Points[edge.A], coarse.Points[edge.B], Math.PI / (Math.PI - turn), Math.Log2(weight));
                }
            }
        }
    }
}
