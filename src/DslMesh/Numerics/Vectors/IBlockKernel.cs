namespace DslMesh.CompilerServices;

/// <summary>Work on many points that is written for one <see cref="Block{T}"/> of them, at any vector width.</summary>
internal interface IBlockKernel
{
    /// <summary>Does the work on one block.</summary>
    void Run<T>(Block<T> block)
        where T : unmanaged, ILanes<T>;
}
