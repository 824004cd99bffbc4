using System.Collections.Concurrent;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>
/// The fast path, for straight cells with a constant scalar a. Shape and coefficient are one number for each edge kl,
/// w = −a·|T|·∇λₖ·∇λₗ. Then ∫ a ∇u·∇v is the sum over the edges of w times the mean of the product of the two derivatives along
/// the edge. The edges are 01, 02, 12, and in 3D 03, 13, 23.
/// </summary>
internal sealed class EdgeWeights<TDim>
    where TDim : struct, IDimension
{
    /// <summary>The row of a in <see cref="Weigh"/>.</summary>
    private const int Coefficients = 9;

    private static readonly ConcurrentDictionary<LagrangeElement, double[]> Known = [];

    private readonly LagrangeSpace space;

    /// <param name="form">The equation.</param>
    /// <param name="space">The space.</param>
    /// <param name="others">The cells whose weights are 0, if there are any.</param>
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

    /// <summary>From the components of the edges from corner 0, and then a, to the weights. Each lane is a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Weigh(Span<Vector<double>> rows)
    {
        (Vector<double> extent, Vector<double> coefficient) = (default, rows[Coefficients]);
        foreach (Vector<double> component in rows[..(TDim.Value * TDim.Value)])
        {
            extent = Vector.MaxNative(extent, Vector.Abs(component));
        }

        Vector<double> scale = Vector<double>.One / extent;
        if (TDim.Value == 2)
        {
            // Half the cotangent of the opposite angle.
            Vector<double> ax = scale * rows[0], ay = scale * rows[1], bx = scale * rows[2], by = scale * rows[3];
            Vector<double> cx = bx - ax, cy = by - ay, half = 0.5 * coefficient / Vector.Abs(ax * by - ay * bx);
            rows[0] = half * (bx * cx + by * cy);
            rows[1] = -half * (ax * cx + ay * cy);
            rows[2] = half * (ax * bx + ay * by);
            return;
        }

        Triple a = new(scale * rows[0], scale * rows[1], scale * rows[2]);
        Triple b = new(scale * rows[3], scale * rows[4], scale * rows[5]);
        Triple d = new(scale * rows[6], scale * rows[7], scale * rows[8]);
        Triple n1 = b.Cross(d), n2 = d.Cross(a), n3 = a.Cross(b), n0 = d.Less(a).Cross(b.Less(a));
        Vector<double> factor = -coefficient * extent / (6 * Vector.Abs(a.Dot(n1)));
        rows[0] = factor * n0.Dot(n1);
        rows[1] = factor * n0.Dot(n2);
        rows[2] = factor * n1.Dot(n2);
        rows[3] = factor * n0.Dot(n3);
        rows[4] = factor * n1.Dot(n3);
        rows[5] = factor * n2.Dot(n3);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Fill(Form form, CellMatrices? others, CellChunk chunk)
    {
        (Mesh mesh, bool isUniform, double first) = (space.Mesh, form.Contrast == 1, form.Stiffness(0));
        (int d, int lanes) = (TDim.Value, Vector<double>.Count);

        // Several vectors at a time, so that none is read while its lanes are still being written.
        const int Rows = Coefficients + 1, Groups = 16;
        Span<Vector<double>> groups = stackalloc Vector<double>[Rows * Groups];
        Span<double> numbers = MemoryMarshal.Cast<Vector<double>, double>(groups);
        VertexPlaces<TDim> places = mesh.Places<TDim>();
        for (int start = chunk.Start; start < chunk.End; start += Groups * lanes)
        {
            int count = Math.Min(Groups * lanes, chunk.End - start);
            for (int i = 0, cell = start; i < count; i++, cell++)
            {
                Span<double> own = Lane(numbers, i);
                places.Edges(mesh.Cells.AsSpan(cell * (d + 1), d + 1), out _, out Point a, out Point b, out Point c);
                Put(a, own);
                Put(b, own[(d * lanes)..]);
                if (d == 3)
                {
                    Put(c, own[(2 * d * lanes)..]);
                }

                own[Coefficients * lanes] = others is not null && others.Has(cell) ? 0 : isUniform ? first : form.Stiffness(cell);
            }

            for (int group = 0; group * lanes < count; group++)
            {
                Weigh(groups.Slice(group * Rows, Rows));
            }

            for (int i = 0; i < count; i++)
            {
                Span<double> own = Lane(numbers, i);
                Span<double> to = Weights.AsSpan((start + i) * Count, Count);
                (to[0], to[1], to[2]) = (own[0], own[lanes], own[2 * lanes]);
                if (d == 3)
                {
                    (to[3], to[4], to[5]) = (own[3 * lanes], own[4 * lanes], own[5 * lanes]);
                }
            }
        }

        // From a cell's number in the first row to that in the last.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Span<double> Lane(Span<double> numbers, int cell) => numbers.Slice(
            (cell & -Vector<double>.Count) * Rows + (cell & (Vector<double>.Count - 1)), Coefficients * Vector<double>.Count + 1);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Put(Point edge, Span<double> rows)
        {
            (rows[0], rows[Vector<double>.Count]) = (edge.X, edge.Y);
            if (TDim.Value == 3)
            {
                rows[2 * Vector<double>.Count] = edge.Z;
            }
        }
    }

    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly struct Triple(Vector<double> x, Vector<double> y, Vector<double> z)
    {
        private readonly Vector<double> x = x, y = y, z = z;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Triple Less(in Triple b) => new(x - b.x, y - b.y, z - b.z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Triple Cross(in Triple b) => new(y * b.z - z * b.y, z * b.x - x * b.z, x * b.y - y * b.x);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Dot(in Triple b) => x * b.x + y * b.y + z * b.z;
    }
}
