using System.Numerics;
using System.Runtime.InteropServices;
using PureHDF;

namespace DslMesh;

/// <summary>Reads arrays of numbers from HDF5 files.</summary>
internal static class HdfArrays
{
    /// <summary>No byte of a compressed chunk gives more bytes than this.</summary>
    private const int MostCompression = 1032;

    /// <exception cref="FormatException">The file is damaged, or has no such array of that many numbers.</exception>
    public static T[] Read<T>(string path, string name, int count, out NumberType type)
        where T : unmanaged, INumberBase<T>
    {
        if (!Hdf5.IsAvailable)
        {
            throw new NotSupportedException($"Cannot read {path}: HDF5 needs reflection, which Native AOT lacks. Use .vtu.");
        }

        long length = SourceFile.Length(path);
        using FileStream stream = SourceFile.Open(path);
        try
        {
            using var file = H5File.Open(stream, leaveOpen: true);
            if (!file.LinkExists(name) || file.Get(name) is not IH5Dataset dataset)
            {
                throw new FormatException($"{path} has no dataset {MshScanner.Quoted(name)}.");
            }

            type = TypeOf(dataset.Type) ?? throw new FormatException($"{path}:{name} holds no plain numbers.");
            bool isChunked = dataset.Layout.Class == H5DataLayoutClass.Chunked;
            double held = Product(dataset.Space.Dimensions);
            double largest = Math.Max(held, isChunked ? Product(dataset.Layout.Chunks) : 0);
            if (held != count || largest * type.Size() > (double)length * (isChunked ? MostCompression : 1))
            {
                throw new FormatException(held != count
                    ? Invariant($"{path}:{name} has {held} numbers, not {count}.")
                    : Invariant($"{path} is too short for the {count} numbers of {name}."));
            }

            ReadOnlySpan<byte> bytes = count == 0 ? [] : type.Size() switch
            {
                1 => dataset.Read<byte[]>(),
                2 => MemoryMarshal.AsBytes<short>(dataset.Read<short[]>()),
                4 => MemoryMarshal.AsBytes<int>(dataset.Read<int[]>()),
                _ => MemoryMarshal.AsBytes<long>(dataset.Read<long[]>()),
            };
            return BinaryNumbers.Decode<T>(bytes, type, !BitConverter.IsLittleEndian);
        }
        catch (Exception error) when (error is not FormatException || !error.Message.StartsWith(path, StringComparison.Ordinal))
        {
            // The library reports damage by exceptions of any type.
            throw new FormatException(
                $"{path} is damaged, or uses a feature of HDF5 that is not supported. {error.Message}", error);
        }
    }

    private static double Product(ulong[] sizes) => sizes.Aggregate(1.0, (product, size) => product * size);

    private static NumberType? TypeOf(IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.FloatingPoint => BinaryNumbers.TypeOf(isReal: true, isSigned: true, type.Size),
        H5DataTypeClass.FixedPoint => BinaryNumbers.TypeOf(isReal: false, type.FixedPoint.IsSigned, type.Size),
        _ => null,
    };
}
