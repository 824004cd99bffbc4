namespace DslMesh.Generator;

/// <summary>What an expression of the user's evaluates to.</summary>
internal abstract record Value
{
    /// <summary>What a throw expression gives.</summary>
    public static Value Thrown { get; } = new TupleValue([]);

    public bool IsThrown => ReferenceEquals(this, Thrown);

    public abstract bool IsUniform { get; }
}

/// <summary>A number of any primitive type, an enum or a truth value.</summary>
internal sealed record Number(Expr Expr) : Value
{
    public override bool IsUniform => Expr.IsUniform;
}

internal sealed record TupleValue(Value[] Items) : Value
{
    public override bool IsUniform => Items.All(item => item.IsUniform);
}

/// <summary>Any other value: it exists only at run time, as one of the method's host values.</summary>
internal sealed record Opaque(int HostValue) : Value
{
    public override bool IsUniform => true;
}

/// <summary>One of two objects, as a truth value that depends on the point chooses.</summary>
internal sealed record Choice(Expr Condition, Value First, Value Second) : Value
{
    public override bool IsUniform => false;
}
