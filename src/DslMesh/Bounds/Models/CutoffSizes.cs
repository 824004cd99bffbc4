using System.Runtime.CompilerServices;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Bounds on the cutoff and its Taylor coefficients on any interval, by two looks into a table.</summary>
internal sealed unsafe class CutoffSizes
{
    private const int Levels = 9, Pieces = 1 << (Levels - 1);

    private static readonly CutoffSizes?[] Known = new CutoffSizes?[64];

    private readonly int order;

    // For each level and piece, the largest on 2^level pieces from there: of minus the value, then of each coefficient's size.
    private readonly double[] table;

    private CutoffSizes(int order)
    {
        (this.order, int row) = (order, order + 2);
        table = new double[Levels * Pieces * row];
        for (int piece = 0; piece < Pieces / 2; piece++)
        {
            Interval[] series = CutoffSeries.On(new((double)piece / Pieces, (piece + 1.0) / Pieces), order);
            Interval mirrored = (1 - series[0]).Within(new(0, 1));
            (int first, int second) = (piece * row, (Pieces - 1 - piece) * row);
            for (int n = 0; n <= order; n++)
            {
                table[first + 1 + n] = table[second + 1 + n] = series[n].Magnitude;
            }

            (table[first], table[second], table[second + 1]) = (-series[0].Lower, -mirrored.Lower, mirrored.Upper);
        }

        for (int level = 1; level < Levels; level++)
        {
            for (int i = 0, from = (level - 1) * Pieces * row; i < (Pieces + 1 - (1 << level)) * row; i++, from++)
            {
                table[from + (Pieces * row)] = Math.Max(table[from], table[from + (row << (level - 1))]);
            }
        }
    }

    public static CutoffSizes Of(int order) => Known[order] ??= new(order);

    /// <summary>Writes the sizes of the coefficients from 0 to the order, and the range of the values.</summary>
    [MethodImpl(Lanes.Compiled)]
    public void Read<T>(T from, T to, T* sizes, T* low, T* high)
        where T : unmanaged, ILanes<T>
    {
        T known = from <= to, firsts = known & (Pieces * T.Min(T.Max(from, 0), 1));
        T lasts = Pieces * T.Select(known, T.Min(T.Max(to, 0), 1), 1);
        for (int lane = 0, row = order + 2; lane < T.Count; lane++)
        {
            int first = Math.Min(Pieces - 1, (int)Lane.At(&firsts, lane));
            int last = Math.Min(Pieces - 1, (int)Lane.At(&lasts, lane));
            int level = int.Log2(last - first + 1);
            ReadOnlySpan<double> one = table.AsSpan(((level * Pieces) + first) * row, row);
            ReadOnlySpan<double> two = table.AsSpan(((level * Pieces) + last + 1 - (1 << level)) * row, row);
            Lane.At(low, lane) = -double.MaxNative(one[0], two[0]);
            for (int n = 1; n < one.Length; n++)
            {
                Lane.At(sizes + n - 1, lane) = double.MaxNative(one[n], two[n]);
            }
        }

        *high = sizes[0];
    }
}
