namespace DslMesh.Generator;

/// <summary>
/// All that Reading learns of one type. It holds no symbol and no position, so an edit elsewhere leaves it equal.
/// </summary>
/// <param name="Type">Where the generated members go.</param>
/// <param name="Dimension">2 or 3.</param>
/// <param name="MaxDegree">Bounds reach one order more.</param>
/// <param name="Methods">The marked methods that could be read.</param>
/// <param name="HasErrors">Whether the type has errors, so that only the members' signatures are written.</param>
internal sealed record DecompositionModel(
    TypeModel Type, int Dimension, int MaxDegree, EquatableArray<MethodModel> Methods, bool HasErrors);

/// <summary>The user's type.</summary>
/// <param name="FileName">The name of the generated file, unique in the compilation.</param>
/// <param name="Namespace">Null for the global namespace.</param>
/// <param name="Declarations">The heads of the partial declarations, from the outermost type inward.</param>
/// <param name="IsStruct">Whether it is a value type.</param>
/// <param name="Parameters">Those of the primary constructor; null if no field initializer can be added.</param>
/// <param name="NeedsLayout">Whether a field in a second declaration needs a StructLayout attribute.</param>
/// <param name="Taken">The generated members whose names or signatures the user has taken.</param>
/// <param name="Inherited">The generated members that hide or override an inherited one, with the modifier that says so.</param>
internal sealed record TypeModel(
    string FileName, string? Namespace, EquatableArray<string> Declarations, bool IsStruct,
    EquatableArray<(string Type, string Name)>? Parameters, bool NeedsLayout, EquatableArray<string> Taken,
    EquatableArray<(string Key, string Modifier)> Inherited)
{
    /// <summary>Whether its marked methods return vectors.</summary>
    public bool IsVector { get; init; }

    /// <summary>Null unless it is a record that leaves its PrintMembers to the compiler.</summary>
    public Printing? Printing { get; init; }

    /// <summary>The classes whose extension members its host values use.</summary>
    public EquatableArray<string> Extensions { get; init; } = new([]);
}

/// <summary>What the ToString of a record shows.</summary>
/// <param name="Modifiers">Those of its PrintMembers.</param>
/// <param name="HasBase">Whether it derives from another record.</param>
/// <param name="Members">Its public fields and properties, and whether each has a value type.</param>
internal sealed record Printing(string Modifiers, bool HasBase, EquatableArray<(string Name, bool IsValue)> Members);

/// <summary>One marked method.</summary>
/// <param name="Name">The method's name.</param>
/// <param name="TypeName">The name of its type, for messages.</param>
/// <param name="Placement">Null for a regular part.</param>
/// <param name="Nodes">The expression graph, operands first.</param>
/// <param name="Result">The node that the method returns.</param>
/// <param name="Refusal">The node that tells for which parameter values the method throws.</param>
/// <param name="HostValues">What the user's type computes once for the formula.</param>
/// <param name="Truncation">An integer division in the method that drops a remainder, for a hint.</param>
internal sealed record MethodModel(
    string Name, string TypeName, Placement? Placement, EquatableArray<NodeModel> Nodes, int Result, int Refusal,
    EquatableArray<HostValue> HostValues, string? Truncation)
{
    /// <summary>The node of each component, if the method returns a vector. <see cref="Result"/> is then one of them.</summary>
    public EquatableArray<int>? Components { get; init; }
}

/// <summary>An <see cref="Expr"/>, with the positions of its operands in place of references.</summary>
internal sealed record NodeModel(Op Op, double Number, EquatableArray<int> Operands);

/// <summary>Where a singular method stands.</summary>
/// <param name="HostValue">The position of its frame among the host values.</param>
/// <param name="Center">The singular point, if it is known at compile time.</param>
/// <param name="IsTurned">Whether its axes may differ from the global ones.</param>
internal sealed record Placement(int HostValue, EquatableArray<double>? Center, bool IsTurned)
{
    /// <summary>
    /// Where the user's theta starts. The frame is turned by it, and the user's theta is <see cref="Op.Theta"/> plus it.
    /// </summary>
    public double Cut { get; init; }

    /// <summary>
    /// Whether the terms are singular along the axis. <see cref="Op.R"/> and the direction are then measured from that line.
    /// </summary>
    public bool IsLine { get; init; }
}

/// <summary>A value that does not depend on the point, and that only the user's type can compute.</summary>
/// <param name="Label">What the user wrote.</param>
/// <param name="Type">Its C# type.</param>
/// <param name="Code">C# for an instance member. It names earlier host values by <see cref="NameOf"/>.</param>
/// <param name="EarlyCode">The same for a field initializer, or null if that cannot be done without side effects.</param>
/// <param name="Uses">The earlier host values that the code names.</param>
/// <param name="NeedsScope">Whether the code declares variables, whose names another host value may use too.</param>
internal sealed record HostValue(
    string Label, string Type, string Code, string? EarlyCode, EquatableArray<int> Uses, bool NeedsScope)
{
    public static string NameOf(int index) => "__" + Literal.Of(index);

    /// <summary>A variable of this value's type as a double.</summary>
    public string AsDouble(string name) => Type switch
    {
        "double" => name,
        "bool" => $"({name} ? 1.0 : 0.0)",
        _ => $"((double){name})",
    };
}
