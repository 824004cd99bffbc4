namespace DslMesh.Generator;

// Terms along a line, in cylindrical coordinates: r is the distance from the line, and n the unit vector away from it.
internal sealed partial class PolarCalculus
{
    private Kernel AroundLine(IReadOnlyList<Term> terms)
    {
        Expr[] axis = [.. Enumerable.Range(0, 3).Select(i => turned ? graph.Leaf(Op.FrameAxis, 6 + i) : graph.Constant(i / 2))];
        Expr[] around = [.. Enumerable.Range(1, 3).Select(i => (axis[i % 3] * n[(i + 1) % 3]) - (axis[(i + 1) % 3] * n[i % 3]))];
        Func<Expr, Expr> turn = Derivation.Along(leaf => leaf.Op switch
        {
            Op.Nx or Op.Ny or Op.Nz => around[leaf.Op - Op.Nx],
            Op.X or Op.Y or Op.Z => r * around[leaf.Op - Op.X],
            Op.Theta => graph.One,
            _ => graph.Zero,
        });
        Func<Expr, Expr> slide = Derivation.Along(leaf => leaf.Op is Op.X or Op.Y or Op.Z ? axis[leaf.Op - Op.X] : graph.Zero);

        Expr outward = Once((gamma, h) => Slope(gamma, h)), sideways = Once((_, h) => turn(h)), lengthwise = Plain(slide);
        return new Kernel(
            Plain(h => h),
            [.. Enumerable.Range(0, 3).Select(i => (outward * n[i]) + (sideways * around[i]) + (lengthwise * axis[i]))],
            Twice((gamma, h) => Slope(gamma, Slope(gamma, h)) + turn(turn(h))) + Plain(h => slide(slide(h))),
            new(Hessian));

        // Sums over the terms of r^γ, r^(γ−1) and r^(γ−2) times something of the amplitude.
        Expr Plain(Func<Expr, Expr> part) => graph.Sum(terms.Select(term => Powers(term).Power * part(Amplitude(term))));

        Expr Once(Func<Expr, Expr, Expr> part) =>
            graph.Sum(terms.Select(term => Powers(term).Lowered * part(term.Gamma, Amplitude(term))));

        Expr Twice(Func<Expr, Expr, Expr> part) =>
            graph.Sum(terms.Select(term => TwiceLowered(term, part(term.Gamma, Amplitude(term)))));

        Expr[] Hessian()
        {
            (Expr[] First, Expr[] Second, Expr Entry)[] local =
            [
                (n, n, 0.5 * Twice((gamma, h) => Slope(gamma - 1, Slope(gamma, h)))),
                (around, around, 0.5 * Twice((gamma, h) => turn(turn(h)) + Slope(gamma, h))),
                (axis, axis, 0.5 * Plain(h => slide(slide(h)))),
                (n, around, Twice((gamma, h) => Slope(gamma - 1, turn(h)))),
                (n, axis, Once((gamma, h) => Slope(gamma, slide(h)))),
                (around, axis, Once((_, h) => turn(slide(h)))),
            ];
            return
            [
                .. Kernel.Entries(3).Select(at => graph.Sum(local.Select(pair =>
                    pair.Entry
                        * ((pair.First[at.Row] * pair.Second[at.Column]) + (pair.Second[at.Row] * pair.First[at.Column]))))),
            ];
        }
    }
}
