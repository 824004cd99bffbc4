using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Integrates the error over whole cells. A cell at a singular point is peeled in shells, each half as far from the point as
/// the last, until their integrals fall as the exponent says; the rest is then a geometric series.
/// </summary>
internal sealed class CellIntegrator<TDim>(LagrangeElement element, MeshFormulas formulas, CancellationToken cancellationToken)
    where TDim : struct, IDimension
{
    private const int ShellsAtOnce = 8;

    /// <summary>
    /// So many shells are peeled if their decay does not show the term, since a cutoff may hide it from the outer ones.
    /// </summary>
    private const int SearchingShells = 32;

    /// <summary>Nearer than this, a gradient could overflow.</summary>
    private const double SmallestRadius = 1e-270;

    private readonly PieceIntegrator<TDim> plain = new(element, formulas.Mesh.Coarse, cancellationToken);
    private readonly PieceIntegrator<TDim> shells = new(element, formulas.Mesh.Coarse, cancellationToken);
    private readonly Point[] anchors = formulas.Mesh.Coarse.Points;
    private readonly SingularVertices singular = formulas.Singular;

    public Accuracy Accuracy
    {
        get => plain.Accuracy;
        set => plain.Accuracy = shells.Accuracy = value;
    }

    /// <summary>Adds a cell. Its integrals are in sums[slot] after <see cref="Run"/>.</summary>
    /// <param name="root">Its coarse cell.</param>
    /// <param name="vertices">Its vertices.</param>
    /// <param name="anchor">The coarse vertex from which the corners are measured.</param>
    /// <param name="corners">Its corners.</param>
    /// <param name="values">The polynomial's nodal values.</param>
    /// <param name="slot">The place in the sums.</param>
    /// <param name="sums">The sums.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(
        int root, ReadOnlySpan<int> vertices, int anchor, in Simplex corners, ReadOnlySpan<double> values, int slot,
        Span<Squares> sums)
    {
        Point home = singular.Home(anchor);
        var cell =
            new Piece { Formula = formulas[root], Home = home, Shift = anchors[anchor] - home, Corners = corners, Slot = slot };
        int apexes = 0;
        for (int corner = 0; corner <= TDim.Value; corner++)
        {
            apexes |= singular.IsSingular(vertices[corner]) ? 1 << corner : 0;
        }

        if (apexes == 0)
        {
            plain.Add(cell, values);
        }
        else
        {
            sums[slot] += Separate(cell, values, apexes, vertices);
        }
    }

    public void Run(Span<Squares> sums) => plain.Run(sums);

    /// <summary>
    /// Cuts a piece until each part has one singular corner; <paramref name="apexes"/> is the mask of those corners.
    /// </summary>
    private Squares Separate(in Piece piece, ReadOnlySpan<double> values, int apexes, ReadOnlySpan<int> vertices)
    {
        int a = int.TrailingZeroCount(apexes), b = int.Log2(apexes);
        if (a == b)
        {
            return Peel(piece, values, a, singular.HomeNumber(vertices[a]));
        }

        Span<double> half = stackalloc double[values.Length];
        Squares first = Separate(piece.Half(element, a, b, values, half), half, apexes & ~(1 << b), vertices);
        return first + Separate(piece.Half(element, b, a, values, half), half, apexes & ~(1 << a), vertices);
    }

    private Squares Peel(Piece core, ReadOnlySpan<double> values, int apex, int point)
    {
        Point tip = core.Corners[apex];
        for (int corner = 0; corner <= TDim.Value; corner++)
        {
            core.Corners[corner] -= tip;
        }

        (core.Home, core.Shift) = (singular.Positions[point], default);
        Span<double> inner = new double[values.Length], spare = new double[values.Length];
        values.CopyTo(inner);

        // Far enough in, the error of the gradient is the term's own, or a constant if that vanishes.
        double decay = Math.Pow(2, -Math.Min(2 * formulas.Gammas[point] + TDim.Value - 2, TDim.Value));
        Span<Squares> rings = new Squares[ShellsAtOnce];
        Squares sum = default;
        for (int peeled = ShellsAtOnce; ; peeled += ShellsAtOnce)
        {
            for (int ring = 0; ring < ShellsAtOnce; ring++)
            {
                (core.Slot, core.Cuts) = (ring, 6);
                for (int corner = 0; corner <= TDim.Value; corner++)
                {
                    if (corner != apex)
                    {
                        shells.Add(core.Half(element, corner, apex, inner, spare), spare);
                        core = core.Half(element, apex, corner, inner, spare);
                        spare.CopyTo(inner);
                    }
                }
            }

            rings.Clear();
            shells.Run(rings);
            foreach (Squares ring in rings)
            {
                sum += ring;
            }

            Squares tolerance = 0.1 * (Accuracy.Relative * sum + Accuracy.Share);
            double last = rings[^1].Gradient, seen = last == 0 ? 0 : Math.Pow(last / rings[^5].Gradient, 0.25);
            double expectedRest = Rest(last, decay), gap = Math.Abs(Rest(last, seen) - expectedRest);
            bool showsTerm = seen > Math.Pow(2, 0.1 - TDim.Value) || (peeled >= SearchingShells && sum.Gradient > 0);
            bool isSettled = gap <= tolerance.Gradient || (last > 0 && expectedRest <= 1e-6 * tolerance.Gradient);
            if (Accuracy.IsRough || (showsTerm && isSettled && rings[^1].Value <= tolerance.Value))
            {
                return sum + new Squares(0, expectedRest);
            }

            if (core.Corners.Extent(TDim.Value) < SmallestRadius)
            {
                // Only the observed decay is left to go by. It is in doubt as far as a logarithm or a second exponent bends it.
                double earlier = Math.Pow(rings[^4].Gradient / rings[0].Gradient, 0.25);
                double doubt = last == 0 ? 0 : Math.Abs(Rest(last, seen) - Rest(last, earlier)) / (3 * (1 - seen));
                return seen < 1 && doubt <= 10 * tolerance.Gradient
                    ? sum + new Squares(0, Rest(last, seen))
                    : throw new ArgumentException(
                        Invariant($"The exponent {formulas.Gammas[point]} at {core.Home} is too small: ")
                        + "much of the error lies nearer to the point than doubles reach.");
            }
        }
    }

    /// <summary>The sum of all shells inside the last one, if each is a fixed part of the one before.</summary>
    private static double Rest(double last, double ratio) => ratio < 1 ? last * ratio / (1 - ratio) : double.PositiveInfinity;
}
