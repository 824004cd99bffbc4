using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Eight = System.Runtime.Intrinsics.Vector512<double>;

namespace DslMesh.CompilerServices;

/// <summary>
/// Steps of the <see cref="UsualFunctions"/> with the masks and the three-way logic of AVX-512, which the JIT does not find
/// through the lane types. Each gives the bits of its portable namesake, in fewer instructions.
/// </summary>
internal static class Avx512Steps
{
    [MethodImpl(Lanes.Inline)]
    public static bool Serve<T>() => Avx512DQ.IsSupported && typeof(T) == typeof(Lanes512);

    [MethodImpl(Lanes.Inline)]
    public static T ReduceSlope<T>(T y, T x, out T ray)
    {
        Eight across = Vector512.Abs(Raw(x)), up = Vector512.Abs(Raw(y)), quarter = Vector512.Create(Math.PI / 2);
        Eight notFlat = Vector512.GreaterThanOrEqual(up, across * UsualFunctions.TanOfEighth);
        Eight notSteep = Vector512.GreaterThanOrEqual(across, up * UsualFunctions.TanOfEighth);
        Eight rise = Avx512F.BlendVariable(Eight.Zero, up, notSteep), run = Avx512F.BlendVariable(Eight.Zero, across, notSteep);
        Eight fromVertical = Avx512F.BlendVariable(
            quarter, Avx512F.BlendVariable(Eight.Zero, Vector512.Create(Math.PI / 4), notSteep), notFlat);
        ray = Of<T>(Flip(quarter - Flip(fromVertical, Raw(x)), Raw(y)));
        Eight slope = Avx512F.BlendVariable(rise, rise - across, notFlat) / Avx512F.BlendVariable(run, run + up, notFlat);
        return Of<T>(Flip(slope, Raw(x) ^ Raw(y)));
    }

    [MethodImpl(Lanes.Inline)]
    public static (T Sin, T Cos) Turn<T>(T sin, T cos, T turnBits)
    {
        Eight half = (Raw(turnBits).AsInt64() << 62).AsDouble(), odd = (Raw(turnBits).AsInt64() << 63).AsDouble();
        return (
            Of<T>(Flip(Avx512F.BlendVariable(Raw(sin), Raw(cos), odd), half)),
            Of<T>(Flip(Avx512F.BlendVariable(Raw(cos), Raw(sin) ^ odd, odd), half)));
    }

    [MethodImpl(Lanes.Inline)]
    public static T SelectLess<T>(T a, T b, T whereLess, T elsewhere) =>
        Of<T>(Avx512F.BlendVariable(Raw(elsewhere), Raw(whereLess), Vector512.LessThan(Raw(a), Raw(b))));

    [MethodImpl(Lanes.Inline)]
    public static T MultiplyLess<T>(T a, T b, T c) => Of<T>(Avx512F.FusedMultiplySubtract(Raw(a), Raw(b), Raw(c)));

    /// <summary>1/√x to 14 bits. These bits are its own, so it serves every width.</summary>
    [MethodImpl(Lanes.Inline)]
    public static T RoughInverseRoot<T>(T x)
        where T : unmanaged, ILanes<T>
    {
        if (typeof(T) == typeof(Lanes512))
        {
            return Of<T>(Avx512F.ReciprocalSqrt14(Raw(x)));
        }

        return typeof(T) == typeof(Lanes256)
            ? Unsafe.BitCast<Vector256<double>, T>(Avx512F.VL.ReciprocalSqrt14(Unsafe.BitCast<T, Vector256<double>>(x)))
            : typeof(T) == typeof(Lanes128)
            ? Unsafe.BitCast<Vector128<double>, T>(Avx512F.VL.ReciprocalSqrt14(Unsafe.BitCast<T, Vector128<double>>(x)))
            : Avx512F.ReciprocalSqrt14Scalar(Vector128.CreateScalarUnsafe(T.Sum(x))).ToScalar();
    }

    /// <summary>Changes the sign of a value where another is negative.</summary>
    [MethodImpl(Lanes.Inline)]
    private static Eight Flip(Eight value, Eight by) => Avx512F.TernaryLogic(value, by, Vector512.Create(-0.0), 0x78);

    [MethodImpl(Lanes.Inline)]
    private static Eight Raw<T>(T lanes) => Unsafe.BitCast<T, Eight>(lanes);

    [MethodImpl(Lanes.Inline)]
    private static T Of<T>(Eight lanes) => Unsafe.BitCast<Eight, T>(lanes);
}
