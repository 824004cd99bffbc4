using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>Real numbers from a file.</summary>
/// <param name="Items">The numbers.</param>
/// <param name="Digits">How many significant digits the file keeps of them.</param>
/// <param name="IsSingle">Whether they went through single precision.</param>
internal sealed record Numbers(double[] Items, int Digits, bool IsSingle)
{
    public const int AllDigits = 17;

    public const double SingleRounding = 6e-8, DoubleRounding = 1.2e-16;

    /// <summary>The largest relative error that the file has added.</summary>
    public double Rounding => Math.Max(IsSingle ? SingleRounding : DoubleRounding, 5 * Math.Pow(10, -Digits));

    /// <summary>The largest finite magnitude.</summary>
    public double Largest => field > 0 ? field : field = LargestOf(Items);

    /// <param name="items">The numbers.</param>
    /// <param name="type">Their type in the file.</param>
    /// <param name="digits">The most significant digits of any of them, if they were text.</param>
    public static Numbers Of(double[] items, NumberType type, int digits = AllDigits)
    {
        // Numbers such as 0.1 and 0.015625 are short because they are exact, not because they were rounded.
        (bool areFloats, bool fillFloats) = AsFloats(items);
        bool isExact = digits < 5 || (areFloats && !fillFloats && type != NumberType.Float32);
        return new(items, isExact ? AllDigits : digits, type == NumberType.Float32 || (areFloats && fillFloats));
    }

    /// <summary>For numbers whose text is gone: a sample of them shows how many digits it had.</summary>
    public static Numbers OfUnknownForm(double[] items)
    {
        int digits = 0;
        for (int i = 0; i < items.Length && digits < AllDigits - 2; i += 1 + items.Length / 1000 * 3)
        {
            string shortest = Math.Abs(items[i]).ToString("R", CultureInfo.InvariantCulture).Split('E')[0];
            digits = Math.Max(digits, string.Concat(shortest.Where(char.IsAsciiDigit)).Trim('0').Length);
        }

        return Of(items, NumberType.Float64, digits < AllDigits - 2 ? digits : AllDigits);
    }

    /// <summary>Points from rows of two or three coordinates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point[] ToPoints(int columns)
    {
        if (columns == 3)
        {
            return LargeArray.CopyOf<Point>(MemoryMarshal.Cast<double, Point>(Items));
        }

        Point[] points = LargeArray.Uninitialized<Point>(Items.Length / 2);
        for (int i = 0; i < points.Length; i++)
        {
            points[i] = new Point(Items[2 * i], Items[2 * i + 1]);
        }

        return points;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double LargestOf(double[] items)
    {
        double largest = 0;
        foreach (double item in items)
        {
            largest = Math.Abs(item) > largest && double.IsFinite(item) ? Math.Abs(item) : largest;
        }

        return largest;
    }

    /// <summary>Whether all are single-precision numbers, and whether any of them needs the last bits of one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (bool, bool) AsFloats(double[] items)
    {
        int bits = 0;
        foreach (double item in items)
        {
            if ((float)item != item)
            {
                return (false, false);
            }

            bits |= BitConverter.SingleToInt32Bits((float)item);
        }

        return (true, (bits & 3) != 0);
    }
}
