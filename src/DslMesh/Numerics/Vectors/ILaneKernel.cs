namespace DslMesh.CompilerServices;

/// <summary>Work that is written once for all vector widths. <see cref="Lanes"/> picks the width.</summary>
internal interface ILaneKernel
{
    /// <summary>Does the work on lanes of the type <typeparamref name="T"/>.</summary>
    void Run<T>()
        where T : unmanaged, ILanes<T>;
}
