namespace DslMesh.Generator;

/// <summary>The values of operations at compile time.</summary>
internal static class Arithmetic
{
    /// <summary>Null for what netstandard2.0 cannot compute as the user's runtime does; that is left to run time.</summary>
    public static double? Apply(Op op, double[] a) => op switch
    {
        Op.Add => a[0] + a[1],
        Op.Multiply => a[0] * a[1],
        Op.Divide => a[0] / a[1],
        Op.Less => a[0] < a[1] ? 1 : 0,
        Op.LessOrEqual => a[0] <= a[1] ? 1 : 0,
        Op.Equal => a[0] == a[1] ? 1 : 0,
        Op.Select => a[0] != 0 ? a[1] : a[2],
        Op.Pow => Math.Pow(a[0], a[1]),
        Op.Sqrt => Math.Sqrt(a[0]),
        Op.Exp => Math.Exp(a[0]),
        Op.Log => Math.Log(a[0]),
        Op.Sin => Math.Sin(a[0]),
        Op.Cos => Math.Cos(a[0]),
        Op.Tan => Math.Tan(a[0]),
        Op.Asin => Math.Asin(a[0]),
        Op.Acos => Math.Acos(a[0]),
        Op.Atan => Math.Atan(a[0]),
        Op.Atan2 => Math.Atan2(a[0], a[1]),
        Op.Sinh => Math.Sinh(a[0]),
        Op.Cosh => Math.Cosh(a[0]),
        Op.Tanh => Math.Tanh(a[0]),
        Op.Abs => Math.Abs(a[0]),
        Op.Min => Math.Min(a[0], a[1]),
        Op.Max => Math.Max(a[0], a[1]),
        Op.Reciprocal => a[0] == 0 ? 0 : 1 / a[0],
        Op.Hypot when a[0] == 0 || a[1] == 0 => Math.Abs(a[0] + a[1]),
        Op.Cbrt when a[0] is 0 or 1 => a[0],
        _ => null,
    };

    public static bool IsFinite(double value) => !double.IsNaN(value) && !double.IsInfinity(value);
}
