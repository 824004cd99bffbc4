namespace DslMesh.Generator;

/// <summary>Writes the constructor of a formula's class: it computes what is the same at all points, and checks it.</summary>
/// <param name="method">The method.</param>
/// <param name="fields">The fields that the kernels read.</param>
/// <param name="function">Writes a method for a node, and gives its name.</param>
internal sealed class ConstructorWriter(AnalysedMethod method, Fields fields, Func<string, Dialect, Expr, string> function)
{
    private readonly Notation notation = new(method.Model);
    private readonly List<(Expr When, Expr[] Values, Func<string[], string> Text)> statements = [];

    private Expr Always => method.Formula.Graph.One;

    public string Write(int maxDegree, KernelMethods kernels)
    {
        string? cut = method.Model.Placement is { Cut: not 0 and var angle } ? ", cut: " + Literal.Of(angle) : null;
        statements.Add((method.Refusal, [], _ => "Refuse();"));
        method.Terms.ForEach(AddTerm);
        method.Requirements.ForEach(AddRequirement);
        foreach (Term term in method.Terms.Where(term => TermRules.MayJumpAtRunTime(term, method.Model)))
        {
            string g = function("PlainG", Dialect.Scalar, term.G);
            statements.Add((term.Active, [], _ => $"RequireContinuous({g}{cut});"));
        }

        (string listing, Expr[] numbers) = Listing.Of(method.Formula);
        statements.Add((Always, numbers, values => $"SetListing({string.Join(", ", values.Prepend(Literal.Quoted(listing)))});"));
        string? regular = method.IsSingular ? null : function("Enclosure", Dialect.Jets, method.Formula);
        var body = new CodeWriter();
        statements.RemoveAll(statement => statement.When.Is(0));
        Dictionary<Expr, string> code =
            fields.Assign(body, statements.SelectMany(statement => statement.Values.Append(statement.When)));
        body.Line(kernels.Describe(
            ("Cut", method.HasCut), ("CurvedBreaks", !method.HasFlatBreaks), ("Line", method.IsLine),
            ("Gentle", method is { IsSingular: true, IsLine: false } && method.Terms.All(term => term.IsGentle))));
        Describe(body, regular);
        foreach ((Expr when, Expr[] values, Func<string[], string> text) in statements)
        {
            body.Line((when.Is(1) ? "" : $"if (({code[when]}) != 0) ") + text([.. values.Select(value => code[value])]));
        }

        var writer = new CodeWriter();
        string parameters = string.Concat(fields.Parameters.Select(parameter => ", double " + fields.NameOf(parameter)));
        writer.Block(
            $"public {FormulaWriter.ClassName}(string name{(method.IsSingular ? ", Frame frame" : "")}{parameters})\n"
            + $"    : base(name, dimension: {Literal.Of(method.Dimension)}, maxDegree: {Literal.Of(maxDegree)}, "
            + (!method.IsSingular ? "frame: null)" : cut is null ? "frame)" : $"Turned(frame{cut}))"),
            () => writer.Lines(body.ToString()));
        return writer.ToString();
    }

    private void Describe(CodeWriter body, string? regular)
    {
        method.Breaks.ForEach(test => body.Line($"AddBreak({Literal.Quoted(notation.Of(test))});"));
        foreach (Expr input in fields.Parameters.Where(parameter => parameter.Op == Op.Input))
        {
            body.Line($"AddParameter({Literal.Quoted(notation.Of(input))}, {fields.NameOf(input)});");
        }

        body.Lines(regular is null ? "" : $"SetRegular({regular});");
    }

    private void AddTerm(Term term)
    {
        string g = term.G.Is(1) ? "null" : function("G", Dialect.Jets, term.G),
            chi = term.Chi.Is(1) ? "null" : function("Chi", Dialect.Jets, term.Chi);
        Expr? reach = AnalysedMethod.Reach(term.Chi);
        statements.Add((term.Active, [term.C, term.Gamma, reach ?? Always], values =>
            $"AddTerm(c: {values[0]}, gamma: {values[1]}, k: {Literal.Of(term.K)}, g: {g}, chi: {chi}"
            + (reach is null ? "" : $", reach: {values[2]}") + (term.KinkOnAxis ? ", kinkOnAxis: true);" : ");")));
    }

    private void AddRequirement(Requirement requirement)
    {
        Expr node = requirement.Node;
        statements.Add(requirement.IsCutoff
            ? (requirement.When, [node[1], node[2]], values => $"RequireRadii({values[0]}, {values[1]});")
            : (requirement.When, [node], values => $"RequireFinite({Literal.Quoted(notation.Of(node))}, {values[0]});"));
    }
}
