using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>What a formula needs of a <see cref="Site{T}"/>, and what it has that a cell must decide.</summary>
[Flags]
[EditorBrowsable(EditorBrowsableState.Never)]
public enum FormulaTraits
{
    /// <summary>Nothing but the offsets and their lengths.</summary>
    None = 0,

    /// <summary>It reads theta.</summary>
    Theta = 1,

    /// <summary>It reads phi.</summary>
    Phi = 2,

    /// <summary>It reads the offsets along the axes of its frame.</summary>
    LocalDirection = 4,

    /// <summary>It reads the global coordinates.</summary>
    Position = 8,

    /// <summary>It may differ between theta = 0 and theta = 2π.</summary>
    Cut = 16,

    /// <summary>A break can enter a cell without separating its corners.</summary>
    CurvedBreaks = 32,

    /// <summary>It is singular along the axis of its frame, from which its offsets and their lengths are taken.</summary>
    Line = 64,

    /// <summary>Each g is 1, or a sine or cosine that makes a quarter of a wave to two waves around the point.</summary>
    Gentle = 128,

    /// <summary>It never reads <see cref="Radius{T}.Value"/>.</summary>
    NoLength = 256,

    /// <summary>It takes no logarithm and no general power of a <see cref="Radius{T}"/>.</summary>
    NoLogarithm = 512,
}
