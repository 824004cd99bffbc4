namespace DslMesh.Generator;

/// <summary>
/// Writes the body of one vector kernel. Each costly function runs over a whole block of points, which keeps the processor's
/// pipelines full; loops of plain arithmetic prepare the arguments, and a last one adds up the results.
/// </summary>
internal sealed class KernelWriter(CodeWriter writer, Fields fields, List<Expr> breaks)
{
    // Stands in a call for the name of its result.
    private const string Self = "#";

    private readonly Dictionary<Expr, string> columns = [], elements = [];
    private readonly Dictionary<string, string> spans = [];
    private int count;
    private bool hasCurvature;

    /// <summary>The number of buffers that the kernel takes from its block.</summary>
    public int Buffers { get; private set; }

    public void Write(IEnumerable<Output> outputs)
    {
        List<Output> sums = [.. outputs.Where(output => !output.Sum.Is(0))];
        List<Expr> nodes =
            [.. Expr.Below(sums.Select(output => output.Sum), stop: node => node.IsUniform).Where(node => !node.IsUniform)];
        // Spans that are cut to the length of the loops need no checks in them.
        writer.Lines(sums.Count == 0 ? "" : "int count = block.Length;");
        nodes.ForEach(Declare);
        hasCurvature = nodes.Exists(node => node is { Op: Op.Cutoff, Number: 2 });

        var levels = new Dictionary<Expr, int>();
        nodes.ForEach(
            node => levels[node] = node.Operands.Where(levels.ContainsKey).Select(operand => levels[operand]).Append(0).Max()
                + (IsBlockwise(node) ? 1 : 0));
        foreach (IGrouping<int, Expr> calls in nodes.Where(IsBlockwise).GroupBy(node => levels[node]).OrderBy(level => level.Key))
        {
            List<Expr> missing = [.. calls.SelectMany(Arguments).Distinct().Where(argument => !columns.ContainsKey(argument))];
            List<(string Name, Expr Value)> buffers =
                [.. missing.Select(argument => (Take("Span<T>", "argument", "block.Take()", 1), argument))];
            Loop(buffers, adds: false);
            buffers.ForEach(buffer => Keep(buffer.Value, buffer.Name));
            calls.ToList().ForEach(Call);
        }

        sums.ForEach(output => writer.Line($"Span<T> {output.Name} = {output.Buffer}[..count];"));
        Loop([.. sums.Select(output => (output.Name, output.Sum))], adds: true);
    }

    private static bool IsBlockwise(Expr node) =>
        node.Op is Op.PowerOfR or Op.Sin or Op.Cos or Op.Exp or Op.Log or Op.Atan2 or Op.Cutoff;

    private static IEnumerable<Expr> Arguments(Expr call) => call.Op switch
    {
        Op.PowerOfR => [],
        Op.Sin or Op.Cos => [call.Graph.Split(call[0]).Core],
        Op.Atan2 => call.Operands,
        _ => [call[0]],
    };

    /// <summary>A result as two factors, if it has them, so that one operation multiplies and adds to the sum.</summary>
    private static Expr[] Factors(Expr sum)
    {
        if (sum.Op == Op.Add && sum.Graph.Split(sum[0]) is ({ IsConstant: true } first, var left)
            && sum.Graph.Split(sum[1]) is ({ IsConstant: true } second, var right)
            && Math.Abs(first.Number) == Math.Abs(second.Number) && Math.Abs(first.Number) != 1)
        {
            return [first, first == second ? left + right : left - right];
        }

        return sum is { Op: Op.Multiply, IsUniform: false } && !sum[0].Is(-1) ? [sum[0], sum[1]] : [sum];
    }

    private static bool IsDirection(Expr node) => node.Op is >= Op.Nx and <= Op.LocalZ;

    private static string Lower(string name) => char.ToLowerInvariant(name[0]) + name.Substring(1);

    private static string OffsetOf(Op direction) =>
        direction <= Op.Nz ? "D" + direction.ToString().Substring(1) : direction + "s";

    /// <summary>Takes the spans of the site that a node needs into locals, which the JIT keeps in registers.</summary>
    private void Declare(Expr node)
    {
        if (node.Op is Op.R or Op.LogR or Op.InverseR or Op.PowerOfR || IsDirection(node))
        {
            Span("Span<Radius<T>>", "R");
        }

        if (node.Op is Op.Theta or Op.Phi or Op.X or Op.Y or Op.Z)
        {
            Keep(node, Span("Span<T>", node.Op.ToString()));
        }
        else if (IsDirection(node))
        {
            Span("Span<T>", OffsetOf(node.Op));
        }
        else if (node.Op is Op.R or Op.LogR)
        {
            elements[node] = node.Op == Op.R ? "r[i].Value" : "r[i].Log";
        }
        else if (breaks.IndexOf(node) is >= 0 and var index)
        {
            writer.Line($"double bias{Literal.Of(index)} = p.Bias({Literal.Of(index)});");
        }
    }

    private string Span(string type, string property)
    {
        if (!spans.ContainsKey(property))
        {
            writer.Line($"{type} {spans[property] = Lower(property)} = p.{property}[..count];");
        }

        return spans[property];
    }

    private void Keep(Expr node, string column) => (columns[node], elements[node]) = (column, column + "[i]");

    private string Take(string type, string prefix, string call, int buffers)
    {
        if (call == "block.Take()" || !spans.ContainsKey(call))
        {
            string name = spans[call] = prefix + Literal.Of(++count);
            writer.Line($"{type} {name} = {call.Replace(Self, name)}[..count];");
            Buffers += buffers;
        }

        return spans[call];
    }

    private void Call(Expr call)
    {
        string arguments = string.Join(", ", Arguments(call).Select(argument => columns[argument]));
        switch (call.Op)
        {
            case Op.PowerOfR:
                Keep(call, Take("Span<T>", "power", $"block.Pow(r, {Uniform(call[0])})", 1));
                break;
            case Op.Sin or Op.Cos:
                Expr factor = call.Graph.Split(call[0]).Factor;
                elements[call] =
                    $"{Take("Span<(T Sin, T Cos)>", "wave", $"block.SinCos({arguments}, {Uniform(factor)})", 2)}[i].{call.Op}";
                break;
            case Op.Cutoff:
                string rest = $"{Uniform(call[1])}, {Uniform(call[2])}, out Span<T> {Self}Slope"
                    + (hasCurvature ? $", out Span<T> {Self}Curvature" : "");
                string cutoff =
                    Take("Span<T>", "cutoff", $"KernelFunctions.Cutoff(ref block, {arguments}, {rest})", hasCurvature ? 3 : 2);
                Keep(call, cutoff + (call.Number == 0 ? "" : call.Number == 1 ? "Slope" : "Curvature"));
                break;
            default:
                Keep(call, Take("Span<T>", Lower(call.Op.ToString()) + "_", $"block.{call.Op}({arguments})", 1));
                break;
        }
    }

    private string Uniform(Expr node) => fields.Read(node)!.Value.Text;

    private void Loop(List<(string Column, Expr Value)> stores, bool adds)
    {
        if (stores.Count == 0)
        {
            return;
        }

        writer.Block("for (int i = 0; i < count; i++)", () =>
        {
            Expr[][] parts = [.. stores.Select(store => adds ? Factors(store.Value) : [store.Value])];
            List<Expr> roots = [.. parts.SelectMany(part => part)];
            List<Expr> polar = [.. Expr.Below(roots, stop: node => node.IsUniform || elements.ContainsKey(node))
                .Where(node => (IsDirection(node) || node.Op == Op.InverseR) && !elements.ContainsKey(node))
                .OrderBy(node => node.Op)];
            if (polar.Count > 0)
            {
                writer.Line("T inverse = r[i].Inverse;");
                polar.Where(IsDirection).ToList()
                    .ForEach(node => writer.Line($"T {Lower(node.Op.ToString())} = {spans[OffsetOf(node.Op)]}[i] * inverse;"));
            }

            string[] values = Statements.Write(writer, roots, Dialect.Lanes, Given, Format);
            for (int i = 0, at = 0; i < parts.Length; at += parts[i++].Length)
            {
                string target = stores[i].Column + "[i]";
                writer.Line(parts[i].Length == 2
                    ? $"{target} = T.MultiplyAdd({values[at]}, {values[at + 1]}, {target});"
                    : $"{target} {(adds ? "+=" : "=")} {values[at]};");
            }
        });
    }

    private Code? Given(Expr node) => fields.Read(node) ?? (
        elements.TryGetValue(node, out string? element) ? new Code(element)
        : node.Op == Op.InverseR ? new Code("inverse")
        : IsDirection(node) ? new Code(Lower(node.Op.ToString()))
        : null);

    /// <summary>A bias of ±∞ lets the cell decide a comparison in place of the point.</summary>
    private Code Format(Expr node, Func<Expr, Code> operand) => breaks.IndexOf(node) is >= 0 and var index
        ? Dialect.Lanes.Format(
            node, side => side == node[1]
                ? new Code($"{operand(side).Within(Precedence.Sum)} + bias{Literal.Of(index)}", Precedence.Sum)
                : operand(side))
        : Dialect.Lanes.Format(node, operand);
}
