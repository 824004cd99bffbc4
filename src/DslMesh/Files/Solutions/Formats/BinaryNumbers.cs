using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>The types of numbers in files, under the names that VTK's XML gives them.</summary>
internal enum NumberType
{
    Int8,
    UInt8,
    Int16,
    UInt16,
    Int32,
    UInt32,
    Int64,
    UInt64,
    Float32,
    Float64,
}

/// <summary>Turns bytes into numbers. One that is too large for the result becomes the largest that fits.</summary>
internal static class BinaryNumbers
{
    public static int Size(this NumberType type) => type switch
    {
        NumberType.Float32 => 4,
        NumberType.Float64 => 8,
        _ => 1 << ((int)type / 2),
    };

    /// <summary>The type of a size in bytes, or null if there is none.</summary>
    public static NumberType? TypeOf(bool isReal, bool isSigned, int size) => isReal
        ? size switch { 4 => NumberType.Float32, 8 => NumberType.Float64, _ => null }
        : size is 1 or 2 or 4 or 8 ? (NumberType)(2 * int.Log2(size) + (isSigned ? 0 : 1)) : null;

    public static T[] Decode<T>(ReadOnlySpan<byte> bytes, NumberType type, bool isBigEndian)
        where T : unmanaged, INumberBase<T>
    {
        if (isBigEndian == BitConverter.IsLittleEndian)
        {
            bytes = Reversed(bytes, type.Size());
        }

        return type switch
        {
            NumberType.Int8 => Convert<sbyte, T>(bytes),
            NumberType.UInt8 => Convert<byte, T>(bytes),
            NumberType.Int16 => Convert<short, T>(bytes),
            NumberType.UInt16 => Convert<ushort, T>(bytes),
            NumberType.Int32 => Convert<int, T>(bytes),
            NumberType.UInt32 => Convert<uint, T>(bytes),
            NumberType.Int64 => Convert<long, T>(bytes),
            NumberType.UInt64 => Convert<ulong, T>(bytes),
            NumberType.Float32 => Convert<float, T>(bytes),
            _ => Convert<double, T>(bytes),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] Reversed(ReadOnlySpan<byte> bytes, int size)
    {
        byte[] reversed = LargeArray.Uninitialized<byte>(bytes.Length - bytes.Length % size);
        for (int i = 0; i < reversed.Length; i++)
        {
            reversed[i] = bytes[i ^ (size - 1)];
        }

        return reversed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] Convert<TStored, T>(ReadOnlySpan<byte> bytes)
        where TStored : unmanaged, INumberBase<TStored>
        where T : unmanaged, INumberBase<T>
    {
        ReadOnlySpan<TStored> stored = MemoryMarshal.Cast<byte, TStored>(bytes);
        T[] items = LargeArray.Uninitialized<T>(stored.Length);
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = T.CreateSaturating(stored[i]);
        }

        return items;
    }
}
