using System.Buffers.Text;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace DslMesh;

/// <summary>Reads numbers that white space separates.</summary>
internal static class TextNumbers
{
    /// <param name="text">Starts with the numbers, and is left at what follows them.</param>
    /// <param name="count">How many to read.</param>
    /// <param name="digits">The most significant digits that any of them has.</param>
    /// <exception cref="FormatException">There are fewer, or a word is no number.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static T[] Read<T>(ref ReadOnlySpan<byte> text, long count, out int digits)
        where T : unmanaged, INumberBase<T>
    {
        if (count > (text.Length + 1) / 2)
        {
            throw new FormatException(Invariant($"it should have {count} numbers, which its {text.Length} bytes cannot hold."));
        }

        T[] items = LargeArray.Uninitialized<T>((int)count);
        ReadOnlySpan<byte> rest = text;
        digits = 0;
        for (int i = 0; i < items.Length; i++)
        {
            int start = 0, end;
            while (start < rest.Length && rest[start] <= ' ')
            {
                start++;
            }

            long whole = 0;
            for (end = start; end < rest.Length && end < start + 15 && (uint)(rest[end] - '0') <= 9; end++)
            {
                whole = 10 * whole + (rest[end] - '0');
            }

            if (end > start && (end == rest.Length || rest[end] <= ' '))
            {
                items[i] = T.CreateSaturating(whole);
            }
            else
            {
                end = rest[start..].IndexOfAnyInRange((byte)0, (byte)' ') is >= 0 and int length ? start + length : rest.Length;
                double real = end > start
                    ? Real(rest[start..end], ref digits)
                    : throw new FormatException(Invariant($"it should have {count} numbers, but ends after {i}."));
                items[i] = typeof(T) == typeof(double) || double.IsInteger(real)
                    ? T.CreateSaturating(real)
                    : throw Unexpected(rest[start..end], "whole number");
            }

            rest = rest[end..];
        }

        text = rest;
        return items;
    }

    /// <summary>The same, for a text that must hold nothing else.</summary>
    public static T[] ReadAll<T>(ReadOnlySpan<byte> text, long count, out int digits)
        where T : unmanaged, INumberBase<T>
    {
        T[] items = Read<T>(ref text, count, out digits);
        return text.ContainsAnyExceptInRange((byte)0, (byte)' ')
            ? throw new FormatException(Invariant($"it should have {count} numbers, but has more."))
            : items;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Real(ReadOnlySpan<byte> word, ref int digits)
    {
        if (digits < Numbers.AllDigits && word.Length > digits)
        {
            int own = 0;
            for (int i = 0; i < word.Length && word[i] <= '9'; i++)
            {
                own += word[i] > '0' || (own > 0 && word[i] == '0') ? 1 : 0;
            }

            digits = Math.Clamp(own, digits, Numbers.AllDigits);
        }

        return Utf8Parser.TryParse(word, out double value, out int length) && length == word.Length ? value : Unusual(word);
    }

    /// <summary>Fortran's exponents; and what C prints for no number, which does no harm at a point that no cell uses.</summary>
    private static double Unusual(ReadOnlySpan<byte> word)
    {
        string text = Encoding.Latin1.GetString(word[..Math.Min(word.Length, 64)]).ToUpperInvariant();
        return text.TrimStart('+', '-') is "NAN" or "INF" or "INFINITY" or "NAN(IND)" ? double.NaN
            : Utf8Parser.TryParse(Encoding.Latin1.GetBytes(text.Replace('D', 'E')), out double value, out int length)
                && length == word.Length ? value
            : throw Unexpected(word, "number");
    }

    private static FormatException Unexpected(ReadOnlySpan<byte> word, string expected) =>
        new($"{MshScanner.Quoted(Encoding.UTF8.GetString(word[..Math.Min(word.Length, 64)]))} is no {expected}.");
}
