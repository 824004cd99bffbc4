namespace DslMesh.Generator;

/// <summary>
/// Encloses the values that an expression can take, roughly. It tells where a rule for roots or logarithms holds, and so says
/// nothing of NaN, which stays NaN under such a rule.
/// </summary>
internal static class Ranges
{
    private const double Endless = double.PositiveInfinity;

    public static (double Low, double High) Of(Expr node) => Expr.Memoize<(double, double)>(Enclose)(node);

    public static bool IsNeverNegative(Expr node) => Of(node).Low >= 0;

    /// <summary>1 if it is always positive, −1 if it is always negative, and else 0.</summary>
    public static int SignOf(Expr node) => Of(node) switch
    {
        { Low: > 0 } => 1,
        { High: < 0 } => -1,
        _ => 0,
    };

    private static (double Low, double High) Enclose(Expr node, Func<Expr, (double Low, double High)> of) => node.Op switch
    {
        Op.Constant => Hull(node.Number),
        Op.R or Op.Rho => (0, Endless),
        Op.Theta => (0, 2 * Math.PI),
        Op.Phi or Op.Acos => (0, Math.PI),
        (>= Op.Nx and <= Op.LocalZ) or Op.Sin or Op.Cos or Op.Tanh => (-1, 1),
        Op.Atan or Op.Asin => (-Math.PI / 2, Math.PI / 2),
        Op.Cutoff when node.Number == 0 => (0, 1),
        Op.Add => Hull(of(node[0]).Low + of(node[1]).Low, of(node[0]).High + of(node[1]).High),
        Op.Multiply => node[0] == node[1] ? Power(Size(of(node[0])), 2) : Product(of(node[0]), of(node[1])),
        Op.Divide when of(node[1]) is { Low: > 0 } or { High: < 0 } =>
            Product(of(node[0]), Hull(1 / of(node[1]).Low, 1 / of(node[1]).High)),
        Op.Select => Hull(of(node[1]).Low, of(node[1]).High, of(node[2]).Low, of(node[2]).High),
        Op.Min => (Math.Min(of(node[0]).Low, of(node[1]).Low), Math.Min(of(node[0]).High, of(node[1]).High)),
        Op.Max => (Math.Max(of(node[0]).Low, of(node[1]).Low), Math.Max(of(node[0]).High, of(node[1]).High)),
        Op.Abs => Size(of(node[0])),
        Op.Sqrt => Power(Size(of(node[0])), 0.5),
        Op.Hypot => (Math.Max(Size(of(node[0])).Low, Size(of(node[1])).Low), Endless),
        Op.Pow when node[1].IsConstant && (node[1].Number % 2 is not (1 or -1) || of(node[0]).Low >= 0) =>
            Power(Size(of(node[0])), node[1].Number),
        Op.Pow when of(node[0]).Low >= 0 => (0, Endless),
        Op.Exp => (Math.Max(Math.Exp(of(node[0]).Low), double.Epsilon), Math.Exp(of(node[0]).High)),
        Op.Cosh => (1, Math.Cosh(Size(of(node[0])).High)),
        _ => (-Endless, Endless),
    };

    private static (double Low, double High) Hull(params double[] ends) =>
        ends.Any(double.IsNaN) ? (-Endless, Endless) : (ends.Min(), ends.Max());

    private static (double Low, double High) Size((double Low, double High) a) =>
        (Math.Max(0, Math.Max(a.Low, -a.High)), Math.Max(-a.Low, a.High));

    private static (double Low, double High) Power((double Low, double High) size, double exponent) =>
        Hull(Math.Pow(size.Low, exponent), Math.Pow(size.High, exponent));

    private static (double Low, double High) Product((double Low, double High) a, (double Low, double High) b) =>
        Hull(Times(a.Low, b.Low), Times(a.Low, b.High), Times(a.High, b.Low), Times(a.High, b.High));

    private static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;
}
