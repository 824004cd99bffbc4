using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Covers the rounding of one step of the Taylor models, in the numbers that are bounds.</summary>
internal static class Outward
{
    /// <summary>Covers what underflow loses.</summary>
    public const double Floor = 1e-290;

    /// <summary>
    /// The relative error allowed to a function of <see cref="Lanes"/>, with the few products that make its series.
    /// </summary>
    public const double FunctionError = 64 * Interval.Ulp;

    /// <summary>A bound above a size that came from sums and products of sizes.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T Size<T>(T size)
        where T : unmanaged, ILanes<T> => T.MultiplyAdd(size, 1 + 1e-12, Floor);

    [MethodImpl(Lanes.Inline)]
    public static T Above<T>(T value, double relative = Interval.Ulp)
        where T : unmanaged, ILanes<T> => value + T.MultiplyAdd(T.Abs(value), relative, Floor);

    [MethodImpl(Lanes.Inline)]
    public static T Below<T>(T value, double relative = Interval.Ulp)
        where T : unmanaged, ILanes<T> => value - T.MultiplyAdd(T.Abs(value), relative, Floor);
}
