using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DslMesh.CompilerServices;

/// <summary>
/// Holds the formulas of one decomposition, compiled on first use. All caches are equal, so that one leaves the equality of a
/// record as it is; and one that <c>with</c> has copied starts again.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public record struct FormulaCache
{
    private const int StructSlots = 256;

    private Entry? entry;

    /// <summary>
    /// The formulas of a struct. A struct has no place to keep them, so recent ones are looked up by its bytes.
    /// </summary>
    public static CompiledDecomposition OfStruct<T>(T owner, Func<T, CompiledDecomposition> compile)
        where T : struct => (CompiledDecomposition)LookUp(owner, compile);

    /// <summary>The same for a vector field.</summary>
    public static CompiledVectorDecomposition OfVectorStruct<T>(T owner, Func<T, CompiledVectorDecomposition> compile)
        where T : struct => (CompiledVectorDecomposition)LookUp(owner, compile);

    /// <summary>The formulas of the object that holds this cache.</summary>
    public CompiledDecomposition Of<T>(T owner, Func<T, CompiledDecomposition> compile)
        where T : class => (CompiledDecomposition)Get(owner, compile);

    /// <summary>The same for a vector field.</summary>
    public CompiledVectorDecomposition OfVector<T>(T owner, Func<T, CompiledVectorDecomposition> compile)
        where T : class => (CompiledVectorDecomposition)Get(owner, compile);

    /// <inheritdoc/>
    public readonly bool Equals(FormulaCache other) => true;

    /// <inheritdoc/>
    public override readonly int GetHashCode() => 0;

    private static ReadOnlySpan<byte> Bytes<T>(ref T value) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref value), Unsafe.SizeOf<T>());

    private static object LookUp<T>(T owner, Func<T, object> compile)
        where T : struct
    {
        ArgumentNullException.ThrowIfNull(compile);
        var hash = default(HashCode);
        hash.AddBytes(Bytes(ref owner));
        ref StrongBox<(T Owner, object Formulas)>? slot = ref Recent<T>.Slots[hash.ToHashCode() & (StructSlots - 1)];
        var known = Volatile.Read(ref slot);
        if (known is null || !Bytes(ref known.Value.Owner).SequenceEqual(Bytes(ref owner)))
        {
            Volatile.Write(ref slot, known = new((owner, compile(owner))));
        }

        return known.Value.Formulas;
    }

    private object Get<T>(T owner, Func<T, object> compile)
        where T : class
    {
        Entry? known = entry;
        return ReferenceEquals(known?.Owner, owner) ? known!.Formulas.Value : Start(owner, compile, known);
    }

    private object Start<T>(T owner, Func<T, object> compile, Entry? stale)
        where T : class
    {
        Interlocked.CompareExchange(ref entry, new Entry(owner, new(() => compile(owner))), stale);
        return entry!.Formulas.Value;
    }

    private static class Recent<T>
    {
        public static readonly StrongBox<(T Owner, object Formulas)>?[] Slots = new StrongBox<(T, object)>?[StructSlots];
    }

    private sealed record Entry(object Owner, Lazy<object> Formulas);
}
