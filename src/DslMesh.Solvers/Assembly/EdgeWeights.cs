using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// The fast path, for straight cells with a constant scalar a. Shape and coefficient are one number for each edge kl,
/// w = −a·|T|·∇λₖ·∇λₗ. Then ∫ a ∇u·∇v is the sum over the edges of w times the mean of the product of the two derivatives along
/// the edge. The edges are 01, 02, 12, and in 3D 03, 13, 23.
/// </summary>
internal sealed class EdgeWeights<TDim>
    where TDim : struct, IDimension
{
    private static readonly ConcurrentDictionary<LagrangeElement, double[]> Known = [];

    private readonly LagrangeSpace space;

    /// <param name="form">The equation.</param>
    /// <param name="space">The space.</param>
    /// <param name="others">The cells that get no weights, if there are any.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public EdgeWeights(Form form, LagrangeSpace space, CellMatrices? others, CancellationToken cancellationToken)
    {
        (this.space, Matrices) = (space, Known.GetOrAdd(space.Element, EdgeMatrices));
        Weights = LargeArray.Uninitialized<double>(space.Mesh.CellCount * Count);
        CellChunks.For(space.Mesh, chunk => Fill(form, others, chunk), cancellationToken);
    }

    public static int Count => 3 * (TDim.Value - 1);

    /// <summary>The weights of each cell in turn.</summary>
    public double[] Weights { get; }

    /// <summary>For each pair of basis functions and each edge, what multiplies its weight in the matrix.</summary>
    public double[] Matrices { get; }

    /// <summary>Adds A·x from the differences of x within each cell, since these rows add up to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddProduct(double[] x, double[] product)
    {
        double[] one = SolverBasis.Of(space.Element).One;
        Span<double> factors = stackalloc double[one.Length * Count];
        for (int cell = 0; cell < space.Mesh.CellCount; cell++)
        {
            ReadOnlySpan<int> nodes = space.CellNodes(cell);
            for (int node = 0, at = 0; node < nodes.Length; node++)
            {
                double difference = x[nodes[node]] - x[nodes[0]] * one[node];
                foreach (double weight in Weights.AsSpan(cell * Count, Count))
                {
                    factors[at++] = weight * difference;
                }
            }

            for (int node = 0; node < nodes.Length; node++)
            {
                product[nodes[node]] += Spans.Dot(factors, Matrices.AsSpan(node * factors.Length));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Of(in Simplex corners, double coefficient, Span<double> weights)
    {
        double extent = corners.Extent(TDim.Value), scale = 1 / extent;
        Point a = scale * (corners[1] - corners[0]), b = scale * (corners[2] - corners[0]);
        if (TDim.Value == 2)
        {
            // Half the cotangent of the opposite angle.
            Point c = scale * (corners[2] - corners[1]);
            double half = 0.5 * coefficient / Math.Abs(a.X * b.Y - a.Y * b.X);
            (weights[2], weights[1], weights[0]) =
                (half * (a.X * b.X + a.Y * b.Y), -half * (a.X * c.X + a.Y * c.Y), half * (b.X * c.X + b.Y * c.Y));
            return;
        }

        Point d = scale * (corners[3] - corners[0]);
        Point n1 = Point.Cross(b, d), n2 = Point.Cross(d, a), n3 = Point.Cross(a, b), n0 = Point.Cross(d - a, b - a);
        double factor = -coefficient * extent / (6 * Math.Abs(Point.Dot(a, n1)));
        (weights[5], weights[4], weights[3]) =
            (factor * Point.Dot(n2, n3), factor * Point.Dot(n1, n3), factor * Point.Dot(n0, n3));
        (weights[2], weights[1], weights[0]) =
            (factor * Point.Dot(n1, n2), factor * Point.Dot(n0, n2), factor * Point.Dot(n0, n1));
    }

    private static double[] EdgeMatrices(LagrangeElement element)
    {
        int pairs = element.NodeCount * element.NodeCount;
        double[] products = SolverBasis.Of(element).SlopeProducts, matrices = new double[pairs * Count];
        for (int edge = 0; edge < Count; edge++)
        {
            (int from, int to) = edge < 3 ? (edge / 2, edge == 0 ? 1 : 2) : (edge - 3, 3);
            for (int pair = 0; pair < pairs; pair++)
            {
                double mean = Mean(to, to) + Mean(from, from) - (Mean(from, to) + Mean(to, from));
                matrices[pair * Count + edge] = element.Degree <= 2 ? Math.Round(60 * mean) / 60 : mean;

                double Mean(int k, int l) => k == 0 || l == 0 ? 0 : products[((k - 1) * TDim.Value + l - 1) * pairs + pair];
            }
        }

        return matrices;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(Form form, CellMatrices? others, CellChunk chunk)
    {
        (Mesh mesh, bool isUniform, double first) = (space.Mesh, form.Contrast == 1, form.Stiffness(0));
        for (int cell = chunk.Start; cell < chunk.End; cell++)
        {
            ReadOnlySpan<int> vertices = mesh.Cells.AsSpan(cell * (TDim.Value + 1), TDim.Value + 1);
            mesh.CornersFrom<TDim>(vertices, mesh.Anchors[vertices[0]], out Simplex corners);
            double a = others is not null && others.Has(cell) ? 0 : isUniform ? first : form.Stiffness(cell);
            Of(corners, a, Weights.AsSpan(cell * Count, Count));
        }
    }
}
