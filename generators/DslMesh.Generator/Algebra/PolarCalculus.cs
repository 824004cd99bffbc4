namespace DslMesh.Generator;

/// <summary>
/// Differentiates terms r^γ·h. It takes the derivatives of h as r·∂/∂r and along the unit circle or sphere, which are of the size
/// of h, so that nothing overflows or cancels however small r is.
/// </summary>
internal sealed partial class PolarCalculus
{
    private readonly Graph graph;
    private readonly int dimension;
    private readonly bool turned, isLine;
    private readonly Expr r;
    private readonly Expr[] n;
    private readonly Func<Expr, Expr> radial;
    private readonly Func<Expr, Expr>[] tangential;

    public PolarCalculus(Graph graph, int dimension, bool turned, bool isLine)
    {
        (this.graph, this.dimension, this.turned, this.isLine) = (graph, dimension, turned, isLine);
        r = graph.Leaf(Op.R);
        n = [.. Enumerable.Range(0, dimension)
            .Select(axis => isLine && !turned && axis == 2 ? graph.Zero : graph.Leaf(Op.Nx + axis))];
        radial = Derivation.Along(leaf => leaf.Op switch
        {
            Op.R => r,
            Op.LogR => graph.One,
            Op.X or Op.Y or Op.Z => r * n[leaf.Op - Op.X],
            _ => graph.Zero,
        });

        // ∂/∂θ in 2D; in 3D the three components of the surface gradient, which have no trouble at the poles.
        tangential = dimension == 2
            ? [Along([-n[1], n[0]])]
            : [.. n.Select((ni, i) => Along([.. n.Select((nj, j) => (i == j ? 1 : 0) - (ni * nj))]))];
    }

    public Kernel KernelOf(IReadOnlyList<Term> terms) => isLine ? AroundLine(terms) : AroundPoint(terms);

    private Kernel AroundPoint(IReadOnlyList<Term> terms)
    {
        Expr value = graph.Zero, outward = graph.Zero, laplacian = graph.Zero;
        Expr[] sideways = [.. tangential.Select(_ => graph.Zero)];
        foreach (Term term in terms)
        {
            Expr h = Amplitude(term), slope = Slope(term.Gamma, h);
            Expr curvature =
                ((term.Gamma + (dimension - 2)) * slope) + radial(slope) + graph.Sum(tangential.Select(d => d(d(h))));

            (Expr power, Expr lowered) = Powers(term);
            value += power * h;
            outward += lowered * slope;
            sideways = [.. sideways.Select((sum, i) => sum + (lowered * tangential[i](h)))];
            laplacian += TwiceLowered(term, curvature);
        }

        Expr[] across = dimension == 2 ? [-n[1] * sideways[0], n[0] * sideways[0]] : sideways;
        return new Kernel(
            value, [.. n.Select((ni, i) => (outward * ni) + across[i])], laplacian,
            new(() => dimension == 2 ? PlaneHessian(terms) : SpatialHessian(terms)));
    }

    /// <summary>The h of a term r^γ·h.</summary>
    private Expr Amplitude(Term term) => term.C * (graph.Leaf(Op.LogR).Raise(graph.Constant(term.K)) * term.G * term.Chi);

    /// <summary>∂/∂r of r^γ·h, without its power of r.</summary>
    private Expr Slope(Expr gamma, Expr h) => (gamma * h) + radial(h);

    /// <summary>Adds up the entries along r and θ, and turns them once. A harmonic term has a mean of exactly 0.</summary>
    private Expr[] PlaneHessian(IReadOnlyList<Term> terms)
    {
        Expr mean = graph.Zero, stretch = graph.Zero, shear = graph.Zero;
        Func<Expr, Expr> turn = tangential[0];
        foreach (Term term in terms)
        {
            Expr h = Amplitude(term), slope = Slope(term.Gamma, h);
            Expr outward = Slope(term.Gamma - 1, slope), around = turn(turn(h)) + slope;
            mean += TwiceLowered(term, 0.5 * (outward + around));
            stretch += TwiceLowered(term, 0.5 * (outward - around));
            shear += TwiceLowered(term, Slope(term.Gamma - 1, turn(h)));
        }

        Expr cosine = (n[0] - n[1]) * (n[0] + n[1]), sine = 2 * n[0] * n[1], difference = (stretch * cosine) - (shear * sine);
        return [mean + difference, mean - difference, (stretch * sine) + (shear * cosine)];
    }

    /// <summary>A component of the gradient is r^(γ−1) times an amplitude, and is differentiated as a term is.</summary>
    private Expr[] SpatialHessian(IReadOnlyList<Term> terms) =>
    [
        .. Kernel.Entries(dimension).Select(entry => graph.Sum(terms.Select(term =>
            TwiceLowered(term, Partial(term.Gamma - 1, Partial(term.Gamma, Amplitude(term), entry.Row), entry.Column))))),
    ];

    private Expr Partial(Expr gamma, Expr h, int axis) => (Slope(gamma, h) * n[axis]) + tangential[axis](h);

    /// <summary>
    /// r^γ and r^(γ−1) from one exponential. It takes the lower power where that is bounded, since the higher one may underflow.
    /// </summary>
    private (Expr Power, Expr Lowered) Powers(Term term)
    {
        Expr gamma = term.Gamma, weak = IsUnbounded(term, order: 1), power = PowerOfR(graph.Select(weak, gamma, gamma - 1));
        return (graph.Select(weak, power, power * r), graph.Select(weak, power * graph.Leaf(Op.InverseR), power));
    }

    /// <summary>r^(γ−2)·factor. It divides by r last, so that a factor of 0 gives 0 where the power overflows.</summary>
    private Expr TwiceLowered(Term term, Expr factor)
    {
        Expr gamma = term.Gamma, inverse = graph.Leaf(Op.InverseR), weak = IsUnbounded(term, order: 2),
            weaker = IsUnbounded(term, order: 1);
        Expr power = factor * PowerOfR(graph.Select(weak, graph.Select(weaker, gamma, gamma - 1), gamma - 2));
        return graph.Select(weak, graph.Select(weaker, power * inverse, power) * inverse, power);
    }

    private Expr IsUnbounded(Term term, int order) =>
        term.Gamma.Apply(term.K == 0 ? Op.Less : Op.LessOrEqual, graph.Constant(order));

    private Expr PowerOfR(Expr exponent) =>
        exponent is { IsWhole: true, Number: <= 4 } ? r.Raise(exponent)
        : exponent.Is(0.5) ? r.Apply(Op.Sqrt)
        : exponent.Apply(Op.PowerOfR);

    /// <summary>The derivation along a vector that is tangent to the unit sphere.</summary>
    private Func<Expr, Expr> Along(Expr[] tangent) => Derivation.Along(leaf => leaf.Op switch
    {
        Op.Nx or Op.Ny or Op.Nz => tangent[leaf.Op - Op.Nx],
        Op.LocalX or Op.LocalY or Op.LocalZ => InFrame(leaf.Op - Op.LocalX, tangent),
        Op.X or Op.Y or Op.Z => r * tangent[leaf.Op - Op.X],
        Op.Theta when dimension == 2 => graph.One,
        Op.Theta =>
            ((graph.Leaf(Op.LocalX) * InFrame(1, tangent)) - (graph.Leaf(Op.LocalY) * InFrame(0, tangent)))
                * CosecantOfPhi() * CosecantOfPhi(),
        Op.Phi => -InFrame(2, tangent) * CosecantOfPhi(),
        _ => graph.Zero,
    });

    private Expr CosecantOfPhi() => graph.Leaf(Op.LocalX).Apply(Op.Hypot, graph.Leaf(Op.LocalY)).Apply(Op.Reciprocal);

    private Expr InFrame(int axis, Expr[] vector) =>
        turned ? graph.Sum(vector.Select((component, i) => graph.Leaf(Op.FrameAxis, (3 * axis) + i) * component)) : vector[axis];
}
