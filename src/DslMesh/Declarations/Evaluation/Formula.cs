using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>One marked method, compiled, with the values of its run-time parameters.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Formula
{
    private protected Formula(Frame frame) => Frame = frame;

    internal Frame Frame { get; }

    internal abstract IReadOnlyList<ISingularTerm> Terms { get; }

    internal abstract void Add(Quantity quantity, Point center, in Batch points, in Results sums);
}
