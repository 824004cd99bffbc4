using System.Reflection;

namespace DslMesh.Tool;

/// <summary>A decomposition in a C# file. Loading it runs the file's code.</summary>
/// <param name="path">The file.</param>
/// <param name="typeName">Null if the file has only one decomposition.</param>
internal sealed class ExactFile(string path, string? typeName) : ExactRequest
{
    public override string File => path;

    public override IReadOnlyList<IDecomposition> LoadComponents(int? dimension, Action<string> notice)
    {
        Type type = Choose([.. SourceCompiler.Compile(path, notice).GetTypes().Where(IsDecomposition)]);
        ConstructorInfo? constructor = type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Where(candidate => candidate.GetParameters().All(parameter => parameter.IsOptional))
            .MinBy(candidate => candidate.GetParameters().Length);
        if (constructor is null && (!type.IsValueType || type.GetConstructors().Length > 0))
        {
            throw new ArgumentException(
                $"{path}: {type.Name} needs arguments. Give the parameters of its constructor default values.");
        }

        IReadOnlyList<IDecomposition> components = Instantiate(type, constructor);
        return dimension is null || components[0].Dimension == dimension
            ? components
            : throw new ArgumentException(
                $"{path}: {type.Name} is {components[0].Dimension}D, but the dimension is {dimension}. Declare it with "
                + $"[Decomposition(Dimension = {dimension})].");
    }

    public override string ToString() => Path.GetFileName(path) + (typeName is null ? "" : ":" + typeName);

    private static bool IsDecomposition(Type type) =>
        type is { IsAbstract: false, ContainsGenericParameters: false }
        && (type.IsAssignableTo(typeof(IDecomposition)) || type.IsAssignableTo(typeof(IVectorDecomposition)));

    private static string NameOf(Type type) => type.FullName!.Replace('+', '.');

    private Type Choose(Type[] all)
    {
        string? wanted = typeName?.Replace('+', '.');
        Type[] named = Array.FindAll(all, type => wanted is null || NameOf(type) == wanted);
        named = named is [] ? Array.FindAll(all, type => NameOf(type).EndsWith("." + wanted, StringComparison.Ordinal)) : named;
        return named switch
        {
            [var only] => only,
            _ when all is [] => throw new ArgumentException($"{path} has no partial type that is marked [Decomposition]."),
            [] => throw new ArgumentException(
                $"{path} has no decomposition {typeName}, only {string.Join(", ", all.Select(NameOf))}."),
            _ => throw new ArgumentException(
                $"{path} has the decompositions {string.Join(", ", named.Select(NameOf))}. "
                + $"Name one, as in {path}:{NameOf(named[0])}."),
        };
    }

    private IReadOnlyList<IDecomposition> Instantiate(Type type, ConstructorInfo? constructor)
    {
        try
        {
            object u = constructor?.Invoke([.. constructor.GetParameters().Select(_ => Type.Missing)])
                ?? Activator.CreateInstance(type)!;
            IReadOnlyList<IDecomposition> components = (u as IVectorDecomposition)?.Components ?? [(IDecomposition)u];

            // The formulas read their parameters on first use, which may throw too.
            _ = components[0].Compiled;
            return components;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            throw new ArgumentException($"{path}: making a {type.Name} failed. {failure.GetBaseException().Message}", failure);
        }
    }
}
