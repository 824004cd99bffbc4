using System.Numerics;

namespace DslMesh.Generator;

/// <summary>
/// Rewrites a g(θ, φ) as a function of the unit direction, where its sums of products of sines and cosines allow that.
/// Such a g is smooth on the axis, and is computed there without the angles, which are not.
/// </summary>
internal sealed class DirectionForm
{
    private const Dependence BothAngles = Dependence.Theta | Dependence.Phi;
    private const int LargestFrequency = 32, MostWaves = 4096, MostSplits = 64;

    // What is left of coefficients that cancel, relative to the sum of their sizes.
    private const double Rounding = 1e-13;

    private readonly Graph graph;
    private readonly Func<Expr, Expr?> rewrite;
    private readonly Func<Expr, List<Wave>?> waves;
    private int splits;

    private DirectionForm(Graph graph)
    {
        this.graph = graph;
        rewrite = Expr.Memoize<Expr?>(
            (node, _) => node.DependsOn(BothAngles) ? ByOperands(node) ?? FromWaves(waves!(node)) : node);
        waves = Expr.Memoize<List<Wave>?>((node, _) => ToWaves(node));
    }

    /// <summary>Null if g is not known to be smooth on the axis.</summary>
    public static Expr? Of(Expr g) => new DirectionForm(g.Graph).ByPieces(g);

    private static List<Wave>? Collect(IEnumerable<Wave> all)
    {
        List<Wave> sum =
        [
            .. from wave in all
               group wave.Amplitude by (wave.Factor, wave.Theta, wave.Phi) into like
               let amplitude = like.Aggregate(Complex.Add)
               where amplitude.Magnitude > Rounding * like.Sum(part => part.Magnitude)
               select new Wave(like.Key.Factor, like.Key.Theta, like.Key.Phi, amplitude),
        ];
        return sum.Count <= MostWaves ? sum : null;
    }

    private static List<Wave>? Product(List<Wave>? a, List<Wave>? b) =>
        a is null || b is null || a.Count * b.Count > 16 * MostWaves
        ? null
        : Collect(from x in a
                  from y in b
                  select new Wave(
            x.Factor * y.Factor, x.Theta + y.Theta, x.Phi + y.Phi, x.Amplitude * y.Amplitude));

    /// <summary>In sin φ·|cos θ| neither factor is smooth, but each piece of the product is.</summary>
    private Expr? ByPieces(Expr g)
    {
        if (rewrite(g) is { } whole)
        {
            return whole;
        }

        Expr? test = g.Nodes().Where(node => node.Op is Op.Select or Op.Abs && rewrite(node) is null)
            .Select(node => node.Op == Op.Select ? node[0] : Derivation.BreakOf(node)).LastOrDefault();
        return test is not null && ++splits <= MostSplits && ByPieces(Piece(true)) is { } first
            && ByPieces(Piece(false)) is { } second
            ? graph.Select(rewrite(test)!, first, second)
            : null;

        Expr Piece(bool holds) => g.Rewrite((node, visit) =>
            node.Op == Op.Select && node[0] == test ? visit(node[holds ? 1 : 2])
            : node.Op == Op.Abs && Derivation.BreakOf(node) == test ? (holds ? -1 : 1) * visit(node[0])
            : node.With(visit));
    }

    private Expr? ByOperands(Expr node)
    {
        if (node.Op is Op.Less or Op.LessOrEqual && Latitude(node[0] - node[1]) is { } height)
        {
            return height.Apply(node.Op, graph.Zero);
        }

        // A break may lie on a meridian: only the pieces need to be smooth.
        return node.IsComparison ? node.With(operand => rewrite(operand) ?? operand)
            : node.Operands.Length > 0 && node.Operands.All(operand => rewrite(operand) is not null)
                ? node.With(operand => rewrite(operand)!)
            : null;
    }

    /// <summary>For a·φ + b, a function of the direction with the same sign.</summary>
    private Expr? Latitude(Expr side)
    {
        if (!side.DependsOnlyOn(Dependence.Phi) || !Angles.IsAffine(side)
            || Angles.Slope(side, Op.Phi) is not { IsConstant: true } slope)
        {
            return null;
        }

        Expr root = -Phase(side) / slope;
        return root is { IsConstant: true, Number: > 0 and < Math.PI }
            ? slope * (root.Apply(Op.Cos) - graph.Leaf(Op.LocalZ))
            : null;
    }

    private Expr Phase(Expr angle) => angle.Substitute(leaf => leaf.Op is Op.Theta or Op.Phi ? graph.Zero : null);

    private List<Wave>? ToWaves(Expr node) => node.Op switch
    {
        Op.Constant => [new Wave(graph.One, 0, 0, node.Number)],
        Op.Add => waves(node[0]) is { } a && waves(node[1]) is { } b ? Collect([.. a, .. b]) : null,
        Op.Multiply => Product(waves(node[0]), waves(node[1])),
        Op.Divide when node[0].DependsOn(BothAngles) => Product(waves(node[0]), waves(1 / node[1])),
        Op.Pow when node.DependsOn(BothAngles) && node[1] is { IsWhole: true, Number: >= 0 and <= LargestFrequency } =>
            Enumerable.Repeat(waves(node[0]), (int)node[1].Number).Aggregate(waves(graph.One), Product),
        Op.Sin or Op.Cos when node.DependsOn(BothAngles) && node.DependsOnlyOn(BothAngles) && Angles.IsAffine(node[0]) =>
            Harmonic(node),
        _ => (node.DependsOn(BothAngles) ? ByOperands(node) : node) is { } factor ? [new Wave(factor, 0, 0, 1)] : null,
    };

    private List<Wave>? Harmonic(Expr node)
    {
        Expr theta = Angles.Slope(node[0], Op.Theta), phi = Angles.Slope(node[0], Op.Phi), phase = Phase(node[0]);
        if (!theta.IsConstant || !phi.IsConstant)
        {
            return null;
        }

        Complex half = node.Op == Op.Cos ? 0.5 : new Complex(0, -0.5);
        List<Wave> cosine = Pair(half), sine = Pair(half * Complex.ImaginaryOne);
        return Collect([.. Product(cosine, waves(phase.Apply(Op.Cos)))!, .. Product(sine, waves(phase.Apply(Op.Sin)))!]);

        List<Wave> Pair(Complex amplitude) =>
            [new Wave(graph.One, theta.Number, phi.Number, amplitude),
                new Wave(graph.One, 0 - theta.Number, 0 - phi.Number, Complex.Conjugate(amplitude))];
    }

    /// <summary>The part with e^(imθ) is smooth if it is sin^m φ times a polynomial in cos φ.</summary>
    private Expr? FromWaves(List<Wave>? sum)
    {
        if (sum is null || sum.Any(wave => !IsLow(wave.Theta) || !IsLow(wave.Phi)))
        {
            return null;
        }

        Expr result = graph.Zero;
        foreach (var part in sum.Where(wave => wave.Theta >= 0).GroupBy(wave => (wave.Factor, M: (int)wave.Theta)))
        {
            if (CosinePolynomial([.. part], part.Key.M) is not { } polynomial)
            {
                return null;
            }

            // The waves of −m are the conjugates of these.
            (Expr real, Expr imaginary) = Sectoral(part.Key.M);
            double both = part.Key.M == 0 ? 1 : 2;
            result += part.Key.Factor
                * ((Chebyshev(polynomial, c => both * c.Real) * real)
                    - (Chebyshev(polynomial, c => both * c.Imaginary) * imaginary));
        }

        return result;

        static bool IsLow(double frequency) => frequency == Math.Floor(frequency) && Math.Abs(frequency) <= LargestFrequency;
    }

    /// <summary>
    /// Divides waves in φ by sin^m φ, and gives the coefficients of cos 0φ, cos 1φ, …; null if the quotient is no such sum.
    /// </summary>
    private static Complex[]? CosinePolynomial(List<Wave> part, int m)
    {
        int degree = part.Max(wave => (int)Math.Abs(wave.Phi));
        var series = new Complex[(2 * degree) + 1];
        part.ForEach(wave => series[degree + (int)wave.Phi] = wave.Amplitude);
        for (int i = 0; i < m; i++, degree--)
        {
            // sin φ = (z − 1/z)/(2i) with z = e^(iφ): the last two entries are the remainder.
            double noise = Rounding * series.Sum(c => c.Magnitude);
            for (int j = 2; j < series.Length; j++)
            {
                series[j] += series[j - 2];
            }

            if (degree == 0 || series.Skip(series.Length - 2).Any(c => c.Magnitude > noise))
            {
                return null;
            }

            series = [.. series.Take(series.Length - 2).Select(c => c * new Complex(0, -2))];
        }

        double small = Rounding * series.Sum(c => c.Magnitude);
        return series.Zip(Enumerable.Reverse(series), Complex.Subtract).Any(odd => odd.Magnitude > small)
            ? null
            : [.. series.Skip(degree).Select((c, j) => j == 0 ? c : 2 * c)];
    }

    /// <summary>
    /// Σ cⱼ·cos jφ by the recurrence of Chebyshev's polynomials, which does not cancel as their powers of cos φ do.
    /// </summary>
    private Expr Chebyshev(Complex[] coefficients, Func<Complex, double> part)
    {
        Expr z = graph.Leaf(Op.LocalZ), current = graph.One, previous = z, sum = graph.Zero;
        foreach (Complex coefficient in coefficients)
        {
            sum += part(coefficient) * current;
            (previous, current) = (current, (2 * z * current) - previous);
        }

        return sum;
    }

    /// <summary>sin^m φ·(cos mθ, sin mθ).</summary>
    private (Expr Real, Expr Imaginary) Sectoral(int m)
    {
        Expr x = graph.Leaf(Op.LocalX), y = graph.Leaf(Op.LocalY), real = graph.One, imaginary = graph.Zero;
        for (int i = 0; i < m; i++)
        {
            (real, imaginary) = ((real * x) - (imaginary * y), (real * y) + (imaginary * x));
        }

        return (real, imaginary);
    }

    /// <summary>Amplitude·Factor·e^(i(Theta·θ + Phi·φ)), with a real factor that is smooth on the axis.</summary>
    private sealed record Wave(Expr Factor, double Theta, double Phi, Complex Amplitude);
}
