namespace DslMesh.Generator;

/// <summary>The one table of the functions that a formula may apply to what depends on the point, by their names in C#.</summary>
internal static class Functions
{
    public const string StepsAdvice =
        "only a constant multiple of one angle can be cut into steps, at most 64; write the pieces out with a switch";

    private static readonly double Ln2 = Math.Log(2), Ln10 = Math.Log(10);

    /// <summary>Functions that are one node of the same name, and so have C#'s bits on constants.</summary>
    private static readonly Dictionary<(string, int), Op> Primitives =
        Enumerable.Range((int)Op.Pow, Op.Max - Op.Pow + 1).Select(op => (Op)op)
        .ToDictionary(op => (op.ToString(), op is Op.Pow or Op.Hypot or Op.Atan2 or Op.Min or Op.Max ? 2 : 1));

    /// <summary>Functions in terms of those. Each gives a node, a tuple of nodes, or advice on why it cannot.</summary>
    private static readonly Dictionary<(string, int), Func<Expr[], object>> Derived = new()
    {
        [("Log", 2)] = a => a[0].Apply(Op.Log) / a[1].Apply(Op.Log),
        [("Log2", 1)] = a => 1 / Ln2 * a[0].Apply(Op.Log),
        [("Log10", 1)] = a => 1 / Ln10 * a[0].Apply(Op.Log),
        [("LogP1", 1)] = a => (a[0] + 1).Apply(Op.Log),
        [("Log2P1", 1)] = a => 1 / Ln2 * (a[0] + 1).Apply(Op.Log),
        [("Log10P1", 1)] = a => 1 / Ln10 * (a[0] + 1).Apply(Op.Log),
        [("Exp2", 1)] = a => (Ln2 * a[0]).Apply(Op.Exp),
        [("Exp10", 1)] = a => (Ln10 * a[0]).Apply(Op.Exp),
        [("ExpM1", 1)] = a => a[0].Apply(Op.Exp) - 1,
        [("Exp2M1", 1)] = a => (Ln2 * a[0]).Apply(Op.Exp) - 1,
        [("Exp10M1", 1)] = a => (Ln10 * a[0]).Apply(Op.Exp) - 1,
        [("SinCos", 1)] = a => SinCos(a[0]),
        [("SinCosPi", 1)] = a => SinCos(Math.PI * a[0]),
        [("SinPi", 1)] = a => (Math.PI * a[0]).Apply(Op.Sin),
        [("CosPi", 1)] = a => (Math.PI * a[0]).Apply(Op.Cos),
        [("TanPi", 1)] = a => (Math.PI * a[0]).Apply(Op.Tan),
        [("AsinPi", 1)] = a => 1 / Math.PI * a[0].Apply(Op.Asin),
        [("AcosPi", 1)] = a => 1 / Math.PI * a[0].Apply(Op.Acos),
        [("AtanPi", 1)] = a => 1 / Math.PI * a[0].Apply(Op.Atan),
        [("Atan2Pi", 2)] = a => 1 / Math.PI * a[0].Apply(Op.Atan2, a[1]),
        [("DegreesToRadians", 1)] = a => Math.PI / 180 * a[0],
        [("RadiansToDegrees", 1)] = a => 180 / Math.PI * a[0],
        [("FusedMultiplyAdd", 3)] = a => (a[0] * a[1]) + a[2],
        [("MultiplyAddEstimate", 3)] = a => (a[0] * a[1]) + a[2],
        [("Lerp", 3)] = a => (a[0] * (1 - a[2])) + (a[1] * a[2]),
        [("ScaleB", 2)] = a => a[0] * a[0].Graph.Constant(2).Apply(Op.Pow, a[1]),
        [("RootN", 2)] = a => Root(a[0], a[1]),
        [("Clamp", 3)] = a => a[0].Apply(Op.Max, a[1]).Apply(Op.Min, a[2]),
        [("MinNumber", 2)] = a => a[0].Apply(Op.Min, a[1]),
        [("MaxNumber", 2)] = a => a[0].Apply(Op.Max, a[1]),
        [("MinNative", 2)] = a => a[0].Apply(Op.Min, a[1]),
        [("MaxNative", 2)] = a => a[0].Apply(Op.Max, a[1]),
        [("MinMagnitude", 2)] = a => IfSmaller(a[0], a[1], a[0], a[1]),
        [("MaxMagnitude", 2)] = a => IfSmaller(a[0], a[1], a[1], a[0]),
        [("CopySign", 2)] = a => IfNegative(a[1], -a[0].Apply(Op.Abs), a[0].Apply(Op.Abs)),
        [("Sign", 1)] = a => IfNegative(a[0], -a[0].Graph.One, IfNegative(-a[0], a[0].Graph.One, a[0].Graph.Zero)),
        [("Floor", 1)] = a => Steps.Floor(a[0]) ?? (object)StepsAdvice,
        [("Ceiling", 1)] = a => Steps.Floor(-a[0]) is { } below ? -below : StepsAdvice,
        [("Round", 1)] = a => Steps.Floor(a[0] + 0.5) ?? (object)StepsAdvice,
        [("Truncate", 1)] = a => Steps.Truncate(a[0]) ?? (object)StepsAdvice,
        [("IEEERemainder", 2)] = a => Remainder(a[0], a[1]) ?? (object)StepsAdvice,
        [("Ieee754Remainder", 2)] = a => Remainder(a[0], a[1]) ?? (object)StepsAdvice,
        [("IsNegative", 1)] = a => IfNegative(a[0], a[0].Graph.One, a[0].Graph.Zero),
        [("IsPositive", 1)] = a => IfNegative(a[0], a[0].Graph.Zero, a[0].Graph.One),
    };

    public static IEnumerable<(string Name, int Arguments)> All => Primitives.Keys.Concat(Derived.Keys);

    public static Func<Expr[], object>? Find(string name, int arguments) =>
        Primitives.TryGetValue((name, arguments), out Op op) ? a => a[0].Graph.Make(op, 0, a)
        : Derived.TryGetValue((name, arguments), out Func<Expr[], object>? derived) ? derived
        : null;

    public static bool IsPrimitive(string name, int arguments) => Primitives.ContainsKey((name, arguments));

    public static object Cutoff(Expr[] a) => a[1].IsUniform && a[2].IsUniform
        ? a[0].Apply(Op.Cutoff, a[1], a[2])
        : "the radii of a cutoff cannot depend on the point";

    private static Expr[] SinCos(Expr angle) => [angle.Apply(Op.Sin), angle.Apply(Op.Cos)];

    private static Expr? Remainder(Expr a, Expr b) => Steps.Floor((a / b) + 0.5) is { } quotient ? a - (b * quotient) : null;

    private static Expr IfNegative(Expr a, Expr then, Expr otherwise) =>
        a.Graph.Select(a.Apply(Op.Less, a.Graph.Zero), then, otherwise);

    private static Expr IfSmaller(Expr a, Expr b, Expr then, Expr otherwise) =>
        a.Graph.Select(a.Apply(Op.Abs).Apply(Op.Less, b.Apply(Op.Abs)), then, otherwise);

    /// <summary>Only an odd root takes a negative number.</summary>
    private static Expr Root(Expr a, Expr n)
    {
        Expr isOdd = a.Graph.Constant(-1).Apply(Op.Pow, n).Apply(Op.Less, a.Graph.Zero), root = a.Apply(Op.Pow, 1 / n);
        return n.Is(3) ? a.Apply(Op.Cbrt)
            : Ranges.IsNeverNegative(a) ? root
            : a.Graph.Select(isOdd, IfNegative(a, -(-a).Apply(Op.Pow, 1 / n), root), root);
    }
}
