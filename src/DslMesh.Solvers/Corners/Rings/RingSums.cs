namespace DslMesh;

/// <summary>The parts of one intensity's integral.</summary>
internal sealed class RingSums(int layers)
{
    /// <summary>All that converges quickly at the corner.</summary>
    public double Regular { get; set; }

    /// <summary>For each layer, the terms of the data, which are known exactly.</summary>
    public double[] Known { get; } = new double[layers];

    /// <summary>For each layer, the terms with the solution in them, from what the model leaves out.</summary>
    public double[] Solved { get; } = new double[layers];

    /// <summary>The same terms with the weight 1.</summary>
    public double AllSolved { get; set; }

    /// <summary>The integral of the size of the regular terms, to judge errors by.</summary>
    public double Size { get; set; }

    public RingSums Add(RingSums other)
    {
        (Regular, AllSolved, Size) = (Regular + other.Regular, AllSolved + other.AllSolved, Size + other.Size);
        for (int layer = 0; layer < Known.Length; layer++)
        {
            (Known[layer], Solved[layer]) = (Known[layer] + other.Known[layer], Solved[layer] + other.Solved[layer]);
        }

        return this;
    }
}

/// <summary>What was met right at a corner that its model leaves out. Each adds terms of its own to u.</summary>
[Flags]
internal enum Extras
{
    None = 0,

    /// <summary>Loads or varying values on a side: r, r², …</summary>
    SideData = 1,

    /// <summary>r², r³, …</summary>
    Source = 2,

    /// <summary>A varying material, a curved side or a Robin side: each term times r, r², …</summary>
    Variation = 4,

    /// <summary>Each term times r², r³, …</summary>
    Reaction = 8,

    /// <summary>A material that has no limit at the corner.</summary>
    Roughness = 16,
}
